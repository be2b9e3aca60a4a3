"""Reads a .docx as Word would, without the code that wrote it."""

import io
import os
import re
import shutil
import subprocess
import zipfile
from collections import Counter

import pytest
from lxml import etree
from pypdf import PdfReader

from calculations.typeset.metrics import STATIC

NS = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
_LINEAR = {"num": "(({})/", "den": "({}))", "sub": "_{}", "sup": "^({})", "rad": "sqrt({})"}
_CHARACTERS = {"noBreakHyphen": "-", "br": "\n", "tab": "\t"}


def find(element, path):
    return element.xpath(path, namespaces=NS)


def name(element):
    return etree.QName(element).localname


def text_of(element):
    pieces = find(element, ".//w:r/*[not(self::w:instrText)] | .//m:t")
    text = "".join(_CHARACTERS.get(name(piece), piece.text or "") for piece in pieces)
    return text.replace("\u00a0", " ")


def linear(element):
    """Office Math as a line of text, in the notation of `printed.linear`."""
    if name(element) == "t":
        return element.text.replace("\u22c5", "·")
    parts = [linear(child) for child in element]
    if name(element) == "d":
        opening, closing = find(element, "m:dPr/*/@m:val")
        return opening + "".join(parts) + closing
    if name(element) == "eqArr":
        return re.sub(r"(\S) ?\n\1 ", r"\1", "\n".join(parts)).replace("\n", "")
    return _LINEAR.get(name(element), "{}").format("".join(parts))


class Docx:
    def __init__(self, content):
        self.content = content
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        self.root = self.part("word/document.xml")
        self.styles, self.lists = self.part("word/styles.xml"), self.part("word/numbering.xml")

    def part(self, path):
        return etree.fromstring(self.archive.read(path))

    def find(self, path):
        return find(self.root, path)

    def texts(self, *styles):
        wanted = " or ".join(f"@w:val='{style}'" for style in styles)
        return [text_of(p) for p in self.find(f"//w:p[w:pPr/w:pStyle[{wanted}]]")]

    def formulas(self):
        return [linear(math) for math in self.find("//m:oMathPara/m:oMath")]

    def fields(self):
        """(code, shown value) of each field, in the order in which they end."""
        found, open_ones = [], []
        for piece in self.find("//w:fldChar | //w:instrText | //w:t"):
            kind = "".join(find(piece, "@w:fldCharType")) or name(piece)
            if kind == "begin":
                open_ones.append(["", ""])
            elif kind == "end":
                found.append(tuple(part.strip() for part in open_ones.pop()))
            elif open_ones and piece.text:
                open_ones[-1][kind == "t"] += piece.text
        assert not open_ones
        return found

    def bookmarked(self, bookmark):
        [start] = self.find(f"//w:bookmarkStart[@w:name='{bookmark}']")
        inside = []
        for sibling in start.itersiblings():
            if name(sibling) == "bookmarkEnd":
                return "".join(inside)
            inside += find(sibling, ".//w:t/text()")
        raise AssertionError(f"{bookmark} has no end")

    def numbered(self):
        """(style, the number that Word's lists give it, paragraph) for each paragraph in a list."""
        counts = {}
        for paragraph in self.find("/w:document/w:body/w:p"):
            [style] = find(paragraph, "w:pPr/w:pStyle/@w:val")
            own = find(self.styles, f"w:style[@w:styleId='{style}']/w:pPr/w:numPr")
            for numbering in (find(paragraph, "w:pPr/w:numPr") or own)[:1]:
                [number] = find(numbering, "w:numId/@w:val")
                depth = int("".join(find(numbering, "w:ilvl/@w:val")) or 0)
                [kind] = find(self.lists, f"w:num[@w:numId='{number}']/w:abstractNumId/@w:val")
                levels = find(self.lists, f"w:abstractNum[@w:abstractNumId='{kind}']/w:lvl")
                count = counts[number] = [*counts.get(number, []), 0][: depth + 1]
                count[depth] += 1
                [label] = find(levels[depth], "w:lvlText/@w:val")
                shown = [_counter(level, n) for level, n in zip(levels, count, strict=False)]
                label = re.sub(r"%(\d)", lambda m, shown=shown: shown[int(m[1]) - 1], label)
                yield style, label.replace("\u200b", ""), paragraph

    def headings(self):
        return [
            " ".join(f"{label} {text_of(paragraph)}".split())
            for style, label, paragraph in self.numbered()
            if "Heading" in style
        ]


def _counter(level, count):
    value = int(find(level, "w:start/@w:val")[0]) + count - 1
    return "АБВГД"[value - 1] if find(level, "w:numFmt[@w:val='russianUpper']") else str(value)


def assert_sound(docx):
    """What makes Word refuse or repair a file, though validators let it pass."""
    assert not docx.find("//m:oMath//m:oMath")
    assert not docx.find("//m:*[not(ancestor-or-self::m:oMath or self::m:oMathPara)]")
    assert not docx.find("//m:rPr[m:nor and m:sty] | //m:e[not(*)] | //w:tc[not(w:p)]")
    for path in ("//wp:docPr/@id", "//w:bookmarkStart/@w:id", "//w:bookmarkStart/@w:name"):
        assert len(set(docx.find(path))) == len(docx.find(path)), path
    styles = set(find(docx.styles, "w:style/@w:styleId"))
    assert set(docx.find("(//w:pStyle | //w:rStyle | //w:tblStyle)/@w:val")) <= styles
    targets = {r.get("Id"): r.get("Target") for r in docx.part("word/_rels/document.xml.rels")}
    types = {
        entry.get("PartName") or entry.get("Extension"): entry.get("ContentType")
        for entry in docx.part("[Content_Types].xml")
    }
    for key in docx.find("//@r:embed"):
        path, kind = f"word/{targets[key]}", targets[key][-3:]
        assert docx.archive.read(path).startswith({"png": b"\x89PNG", "svg": b"<svg"}[kind])
        assert (types.get(f"/{path}") or types[kind]).startswith(f"image/{kind}")
    assert_fields_survive_an_update(docx)


def assert_fields_survive_an_update(docx):
    """Each field already shows what Word would compute for it."""
    counters, bookmarks = Counter(), set(docx.find("//w:bookmarkStart/@w:name"))
    places = {
        bookmark: label.rstrip(".")
        for _, label, paragraph in docx.numbered()
        for bookmark in find(paragraph, "w:bookmarkStart/@w:name")
    }
    for code, shown in docx.fields():
        kind, target, *switches = code.split()
        if kind == "SEQ":
            counters[target] = int(switches[-1]) if r"\r" in switches else counters[target] + 1
            assert shown == str(counters[target]), code
        elif kind == "REF":
            assert shown == (places[target] if r"\r" in switches else docx.bookmarked(target)), code
        elif kind == "PAGEREF":
            assert target in bookmarks


def converted(files, folder):
    """The pages of each file as LibreOffice prints them, with the bundled font for Times."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    fonts = folder / "fonts.conf"
    fonts.write_text(
        '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>'
        f"<dir>{STATIC / 'fonts'}</dir></fontconfig>"
    )
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *files],
        check=True,
        capture_output=True,
        env={**os.environ, "FONTCONFIG_FILE": str(fonts)},
        timeout=900,
    )
    readers = [PdfReader(folder / f"{file.stem}.pdf") for file in files]
    return [[" ".join(page.extract_text().split()) for page in each.pages] for each in readers]
