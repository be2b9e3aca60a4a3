"""Blocks as HTML."""

from collections.abc import Sequence
from html import escape

from calculations.core import items as it
from calculations.core.markup import plain
from calculations.core.numbers import NBSP
from calculations.typeset import _blocks as b
from calculations.typeset._numbering import written_out
from calculations.typeset.formulas import break_lines, check_pieces, formula_pieces
from calculations.typeset.inline import inline
from calculations.typeset.math import Piece, text_piece
from calculations.typeset.tables import table_html

LINE = 33.5  # ems across the page
NUMBERED_LINE = 29.0  # beside a formula's number
PHONE_LINE = 20.0
_OPENINGS = {"note": f"<b>{b.NOTE}</b> ", "entry": b.DASH + NBSP}


def blocks_html(blocks: Sequence[b.Block], screen: bool) -> str:
    """For the `screen`, a long formula is set twice: for a wide window and for a phone."""
    return "".join([_block(block, screen) for block in blocks])


def title_html(title: b.Title) -> str:
    return f"{escape(str(title.label))} {inline(title.text)}"


def _block(block: b.Block, screen: bool) -> str:
    match block:
        case b.Paragraph(text, role):
            kind = "" if role == "body" else f' class="{role}"'
            return f"<p{kind}>{_OPENINGS.get(role, '')}{inline(text)}</p>"
        case b.Title(anchor=anchor, level=level):
            return f'<h{level + 2} id="{anchor}">{title_html(block)}</h{level + 2}>'
        case b.Display():
            return _formula(block, screen)
        case b.Grid(table, label):
            return table_html(table, str(label or ""), str)
        case b.Picture():
            return _figure(block)
        case b.Finding(outcome, paragraphs):
            return f'<div class="conclusion {outcome}">{blocks_html(paragraphs, screen)}</div>'


def _formula(block: b.Display, screen: bool) -> str:
    item, stop, label = block.item, block.stop, escape(str(block.label or ""))

    def pieces(limit: float) -> list[Piece]:
        if isinstance(item, it.Check):
            return [*check_pieces(item, limit), text_piece(stop)]
        return [*formula_pieces(item, limit), text_piece(stop)]

    limit = NUMBERED_LINE if label else LINE
    row = pieces(limit)
    wide = narrow = break_lines(row, limit)
    if screen:
        fits = all(piece.width <= PHONE_LINE - 4 for piece in row)
        narrow = break_lines(row if fits else pieces(PHONE_LINE), PHONE_LINE)
    if narrow == wide:
        return display_html(wide, label)
    return display_html(wide, label, " wide") + display_html(narrow, label, " narrow")


def display_html(lines: list[str], label: str = "", kind: str = "") -> str:
    number = f'<span class="no">({label})</span>' if label else ""
    if len(lines) == 1:
        return f'<div class="eq{kind}">{lines[0]}{number}</div>'
    body = "".join(f"<div>{line}</div>" for line in lines[:-1])
    return f'<div class="eq{kind}">{body}<div>{lines[-1]}{number}</div></div>'


def _figure(block: b.Picture) -> str:
    figure, label = block
    key = f'<p class="key">{inline(figure.key)}</p>' if figure.key else ""
    caption = b.caption(label, figure.caption, written_out(label) if label else "")
    svg = figure.svg.replace("<svg ", f'<svg role="img" aria-label="{escape(plain(caption))}" ', 1)
    return (
        f'<figure><div class="scroll">{svg}</div>{key}'
        f"<figcaption>{inline(caption)}</figcaption></figure>"
    )
