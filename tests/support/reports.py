"""What must hold for the worked items of every calculator."""

import json
import math
import operator
import re
from html import unescape
from itertools import combinations
from xml.etree import ElementTree

from calculations.core import storage
from calculations.core.items import Conclusion, Figure, Formula, Heading, Note, Text
from calculations.typeset.document import Document, texts
from calculations.typeset.metrics import missing_glyphs, run_width
from tests.support import printed

SVG = "{http://www.w3.org/2000/svg}"
SIGNS = {"≤": operator.le, "≥": operator.ge, "<": operator.lt, ">": operator.gt}
BROKEN_TEXT = re.compile(r"None|nan\b|\binf\b|True|False|Quantity|  | [,.;:)]|\.\.|\(\)|[{}]")


def words(html):
    """What a reader sees of `html`, with ordinary spaces."""
    return unescape(re.sub(r"<[^>]+>", "", html)).replace("\u00a0", " ")


def assert_complete(solution):
    """The quick checks: finite results, a statement, one conclusion, no broken sentence."""
    for key, value in solution.results.items():
        for part in value if isinstance(value, list) else [value]:
            assert not isinstance(part, float) or math.isfinite(part), (key, solution.inputs)
    assert solution.statement
    assert sum(isinstance(item, Conclusion) for item in solution.items) == 1
    conclusion = solution.conclusion
    assert all([conclusion.paragraphs, conclusion.basis, conclusion.verdict])
    sentences = [item.text for item in solution.items if isinstance(item, Text | Note)]
    for sentence in [*sentences, *conclusion.paragraphs]:
        assert len(sentence) > 10, (sentence, solution.inputs)
        assert sentence.endswith((".", ":")), (sentence, solution.inputs)
    prose = "\n".join(texts(solution.items))
    assert not BROKEN_TEXT.search(prose), (BROKEN_TEXT.search(prose), prose)


def assert_well_printed(solution):
    """The full checks, on the typeset text. Returns how many substitutions were worked."""
    assert_complete(solution)
    stored = json.loads(json.dumps(storage.dump(solution.items), allow_nan=False))
    json.dumps([solution.results, storage.dump(solution.steps)], allow_nan=False)
    html = Document(screen=True).chapter(solution.items, 1).html
    assert Document(screen=True).chapter(storage.load(stored), 1).html == html

    worked = 0
    for line in printed.displayed(html):
        for text, by_hand, result, last_digit in printed.substitutions(line):
            worked += 1
            allowed = max(0.005 * abs(result), 0.51 * last_digit if last_digit < 1 else 0)
            allowed = max(allowed, 0.51 if abs(result) >= 100 else 1e-9)
            assert abs(by_hand - result) <= allowed, (line, text, by_hand, solution.inputs)
        if sides := printed.compared(line):
            assert SIGNS[sides[1]](sides[0], sides[2]), (line, solution.inputs)
    assert worked

    text = re.sub(r"<[^>]+>", "", html)
    assert not re.search(r"[$@]|\[\[", text), re.findall(r".{20}(?:[$@]|\[\[).{20}", text)
    assert not missing_glyphs(text)
    for before, item in zip(solution.items, solution.items[1:], strict=False):
        assert not (isinstance(before, Heading) and isinstance(item, Heading)), before
        if isinstance(item, Formula) and not item.lead:
            assert isinstance(before, Formula), item.result
        if isinstance(item, Figure) and item.svg:
            assert_legible(item.svg, (item.caption, solution.inputs))
    return worked


def assert_legible(svg, context=None):
    """No two labels overlap, and the figure fits the page without shrinking its text."""
    root = ElementTree.fromstring(svg)
    width, height = (float(size) for size in root.get("viewBox").split()[2:])
    assert width <= 190, (width, context)
    assert height <= 200, (height, context)
    boxes = [_text_box(text) for text in root.iter(f"{SVG}text")]
    for (name, a), (other, b) in combinations(boxes, 2):
        apart = a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
        assert apart, (name, other, context)


def _text_box(text):
    size, first, last = float(text.get("font-size")), text[0], text[-1]
    style = "sub" if last.get("font-size") else "italic" if last.get("font-style") else "upright"
    x, y = float(first.get("x")), float(first.get("y"))
    length = float(last.get("x")) + size * run_width(style, last.text) - x
    if text.get("transform"):
        box = (x - 0.7 * size, y - length, x + 0.15 * size, y)
    else:
        box = (x, y - 0.7 * size, x + length, y + 0.15 * size)
    return "".join(text.itertext()), box
