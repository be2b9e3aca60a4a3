"""Chapters of items as HTML, with figures, tables, formulas and sources numbered."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

from calculations.core import items as it
from calculations.core.markup import CITATION, REFERENCE, plain
from calculations.core.sources import Source
from calculations.typeset.formulas import break_lines, check_pieces, formula_pieces, symbols_pieces
from calculations.typeset.inline import inline
from calculations.typeset.math import Piece, text_piece
from calculations.typeset.tables import table_html

LINE = 33.5  # ems across the page
NUMBERED_LINE = 29.0  # beside a formula's number
PHONE_LINE = 20.0
DASH = "–"
_SHORT_TEXT = 80  # characters: about one line


@dataclass
class Chapter:
    html: str
    headings: list[tuple[str, str]]  # (anchor, HTML of the numbered title)
    blocks: list[str] = field(default_factory=list)  # `html` again, item by item


@dataclass
class Document:
    """Sets chapters one after another and remembers which sources they cite, in order.

    `entries` gives the reference-list entry of a source by name; stored runs bring their own.
    For the `screen`, a long formula is set twice: for a wide window and for a phone.
    """

    entries: Mapping[str, str] = field(default_factory=dict)
    screen: bool = False
    _cited: list[str] = field(default_factory=list)

    @property
    def references(self) -> list[str]:
        return [self.entries.get(name) or Source[name].value for name in self._cited]

    def chapter(self, items: Sequence[it.Item], number: int | None = None) -> Chapter:
        """Without a `number`, figures and tables are counted 1, 2, … instead of 2.1, 2.2, …."""
        writer = _Writer(self, items, f"{number}." if number else "")
        blocks = list(writer.blocks())
        return Chapter("\n".join(blocks), writer.headings, blocks)

    def text(self, text: str) -> str:
        return inline(self.cite(text))

    def cite(self, text: str) -> str:
        def bracket(match: re.Match[str]) -> str:
            name, clause = match.groups()
            if name not in self._cited:
                self._cited.append(name)
            index = self._cited.index(name) + 1
            return f"[{index},\u00a0{clause}]" if clause else f"[{index}]"

        return CITATION.sub(bracket, text)


def cited_sources(items: Sequence[it.Item]) -> dict[str, str]:
    """Name → entry of each source that `items` cite."""
    names = (name for text in texts(items) for name, _ in CITATION.findall(text))
    return {name: Source[name].value for name in names}


def formula_in_symbols(formula: it.Formula) -> str:
    """A formula without its numbers, as a hint."""
    lines = break_lines(symbols_pieces(formula, PHONE_LINE), PHONE_LINE)
    return _display(lines)


def texts(items: Sequence[it.Item]) -> Iterator[str]:
    """All the prose of `items`."""
    for item in items:
        for name in ("text", "lead", "source", "caption", "verdict", "basis", "key"):
            yield getattr(item, name, "")
        for name in ("entries", "paragraphs", "head"):
            yield from getattr(item, name, ())
        for row in getattr(item, "rows", ()):
            yield from row


class _Writer:
    def __init__(self, document: Document, items: Sequence[it.Item], prefix: str) -> None:
        self.document, self.items, self.prefix = document, items, prefix
        self.headings: list[tuple[str, str]] = []
        self.labels: dict[str, str] = {}
        referred = set(REFERENCE.findall(" ".join(texts(items))))
        for kind in (it.Figure, it.Table, it.Formula):
            names = [
                item.name
                for item in items
                if isinstance(item, it.Figure | it.Table | it.Formula)
                and type(item) is kind
                and item.name in referred
            ]
            self.labels |= {name: f"{prefix}{n}" for n, name in enumerate(dict.fromkeys(names), 1)}

    def blocks(self) -> Iterator[str]:
        for item, following in zip(self.items, [*self.items[1:], None], strict=False):
            match item:
                case it.Heading():
                    yield self._heading(item.text)
                case it.Text():
                    yield f"<p>{self._text(item.text)}</p>"
                case it.Note():
                    yield f'<p class="note"><b>Примітка.</b> {self._text(item.text)}</p>'
                case it.Bullets():
                    yield self._bullets(item)
                case it.Formula():
                    yield self._formula(item, following)
                case it.Check():
                    yield self._check(item)
                case it.Table():
                    lead, label = self._mention(item.lead), self.labels.get(item.name, "")
                    yield f"{lead}\n{table_html(item, label, self._resolve)}"
                case it.Figure():
                    yield self._mention(item.lead) + self._figure(item)
                case it.Conclusion():
                    heading = self._heading("Висновок")
                    body = "".join(self._paragraph(text) for text in item.paragraphs)
                    yield f'{heading}\n<div class="conclusion {item.outcome}">{body}</div>'

    def _resolve(self, text: str) -> str:
        return self.document.cite(REFERENCE.sub(lambda match: self.labels[match[1]], text))

    def _text(self, text: str) -> str:
        return inline(self._resolve(text))

    def _paragraph(self, text: str) -> str:
        return f"<p>{self._text(text)}</p>" if text else ""

    def _mention(self, text: str) -> str:
        """The sentence before a table or a figure; a short one is not left behind on its own."""
        resolved = self._resolve(text)
        kind = ' class="lead-in"' if 0 < len(plain(resolved)) < _SHORT_TEXT else ""
        return f"<p{kind}>{inline(resolved)}</p>" if text else ""

    def _lead(self, text: str, source: str = "") -> str:
        sentence = self._text(f"{text} {source}".strip())
        return f'<p class="lead-in">{sentence}:</p>' if text else ""

    def _heading(self, text: str) -> str:
        label = f"{self.prefix}{len(self.headings) + 1}"
        anchor, title = f"part-{label.replace('.', '-')}", f"{label} {self._text(text)}"
        self.headings.append((anchor, title))
        return f'<h3 id="{anchor}">{title}</h3>'

    def _bullets(self, item: it.Bullets) -> str:
        lead, last = self._lead(item.lead), len(item.entries) - 1
        return lead + "".join(
            f'<p class="entry">{DASH}\u00a0{self._text(entry)}{"." if i == last else ";"}</p>'
            for i, entry in enumerate(item.entries)
        )

    def _formula(self, item: it.Formula, following: it.Item | None) -> str:
        lead = self._lead(item.lead, item.source)
        runs_on = item.legend or (isinstance(following, it.Formula) and not following.lead)
        label = self.labels.get(item.name, "")
        html = lead + self._lines(item, "," if runs_on else ".", label)
        if not item.legend:
            return html
        groups: dict[tuple[str, str], list[str]] = {}
        for quantity in item.legend:
            groups.setdefault((quantity.meaning, quantity.unit), []).append(f"{quantity:s}")
        lines = []
        for index, ((meaning, unit), names) in enumerate(groups.items(), 1):
            meaning += {"": "", "°": ", град"}.get(unit, f", {unit}")
            end = "." if index == len(groups) else ";"
            lines.append(self._text(f"{', '.join(names)} {DASH} {meaning}{end}"))
        rest = "".join(f'<p class="legend">{line}</p>' for line in lines[1:])
        return f'{html}<p class="legend first">де {lines[0]}</p>{rest}'

    def _check(self, item: it.Check) -> str:
        lead = self._lead(item.lead, item.source)
        verdict = f'<p class="after">{self._text(item.verdict)}</p>' if item.verdict else ""
        return lead + self._lines(item, ".") + verdict

    def _lines(self, item: it.Formula | it.Check, stop: str, label: str = "") -> str:
        def pieces(limit: float) -> list[Piece]:
            if isinstance(item, it.Check):
                return [*check_pieces(item, limit), text_piece(stop)]
            return [*formula_pieces(item, limit), text_piece(stop)]

        limit = NUMBERED_LINE if label else LINE
        row = pieces(limit)
        wide = narrow = break_lines(row, limit)
        if self.document.screen:
            fits = all(piece.width <= PHONE_LINE - 4 for piece in row)
            narrow = break_lines(row if fits else pieces(PHONE_LINE), PHONE_LINE)
        if narrow == wide:
            return _display(wide, label)
        return _display(wide, label, " wide") + _display(narrow, label, " narrow")

    def _figure(self, item: it.Figure) -> str:
        label = self.labels.get(item.name)
        key = f'<p class="key">{self._text(item.key)}</p>' if item.key else ""
        caption = (f"Рисунок {label} {DASH} " if label else "") + self._resolve(item.caption)
        svg = item.svg.replace(
            "<svg ", f'<svg role="img" aria-label="{escape(plain(caption))}" ', 1
        )
        return (
            f'<figure><div class="scroll">{svg}</div>{key}'
            f"<figcaption>{inline(caption)}</figcaption></figure>"
        )


def _display(lines: list[str], label: str = "", kind: str = "") -> str:
    number = f'<span class="no">({label})</span>' if label else ""
    if len(lines) == 1:
        return f'<div class="eq{kind}">{lines[0]}{number}</div>'
    body = "".join(f"<div>{line}</div>" for line in lines[:-1])
    return f'<div class="eq{kind}">{body}<div>{lines[-1]}{number}</div></div>'
