"""Marked-up text as inline HTML."""

import re
from functools import lru_cache
from html import escape

from calculations.core.markup import text_runs
from calculations.core.numbers import NBSP

_MACRON = "\u0304"
_TAGS = {"italic": "i", "sub": "sub", "sup": "sup"}
# Spaces that must not end a line: around "=", before a dash, a unit or a citation, and between
# a number and the word that labels it.
_BOUND = re.compile(
    r" (?=[–=] |\[\d+\])|(?<==) |(?<=\d) (?=(?:мм|см|м|кН|МПа|хв|кг|°C|%)(?![а-яіїє’]))"
    r"|(?<=№) |(?<=\bп\.) |(?<=\bтабл\.) |(?<=\bR) (?=\d)|(?<=\bREI) (?=\d)|(?<=\bEI) (?=\d)"
    r"|(?<=\bтаблиц[іяю]) (?=\d)|(?<=\bрисун(?:ку|ок)) (?=\d)"
)
# What a line breaker would split at a slash, a full stop or a hyphen: кН/м, C25/30, В.1.1-7, B.2.
# A number is taken whole, because a line may also break where the span begins or ends.
_NUMBER = r"\d+(?:\u202f\d{3})*(?:,\d+)?"
_UNBROKEN = re.compile(
    rf"(?<![\w&#])(?:−?{_NUMBER}|[\w²³½]{{1,6}})(?:[/.·–-](?:{_NUMBER}|[\w²³½]{{1,4}}))+(?![\w-])"
)
# A relation's sign stays with what follows it, and with what precedes it too, unless the right
# side is an equation: both together would be too long for one piece.
_RELATION = re.compile(r"[ \u00a0]([<>≤≥≈])[ \u00a0](?=(\$[^$]+\$[ \u00a0]=)?)")


@lru_cache(maxsize=4096)
def inline(text: str, wraps: bool = True) -> str:
    """Escape `text` and set its `$…$` symbols. Citations must be resolved or removed first.

    `wraps=False` is for a piece of a formula, which is never broken.
    """
    parts = []
    for style, run in text_runs(_bound(text) if wraps else text):
        html = escape(run, quote=False)
        if style == "italic" and _MACRON in run:  # the font cannot centre one over a Greek letter
            parts.append(f'<i class="bar">{html.replace(_MACRON, "")}</i>')
        elif style in _TAGS:
            parts.append(f"<{_TAGS[style]}>{html}</{_TAGS[style]}>")
        else:
            parts.append(_UNBROKEN.sub(_keep_whole, html) if wraps else html)
    html = "".join(parts)
    if not wraps:
        return html
    # If a run of text fits its line but its closing space does not, WeasyPrint breaks the run
    # after its first word and stretches that over the line. So no run ends with a space.
    return re.sub(" (?=<span|<i )", "<span> </span>", html.replace(" <i>", "<i> "))


def _bound(text: str) -> str:
    text = _RELATION.sub(lambda match: f"{' ' if match[2] else NBSP}{match[1]}{NBSP}", text)
    return _BOUND.sub(NBSP, text)


def _keep_whole(match: re.Match[str]) -> str:
    word = match[0]
    if re.fullmatch(r"[\d.]+|[^\W\d]+(-[^\W\d]+)+", word):  # never split, or may be
        return word
    return f'<span class="nb">{word}</span>'
