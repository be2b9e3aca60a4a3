"""A table as HTML, with column widths measured from its text."""

from collections.abc import Callable
from html import escape

from calculations.core.items import Table
from calculations.core.markup import literal
from calculations.typeset.inline import inline
from calculations.typeset.metrics import text_width

_PAGE_WIDTH = 40.0  # ems of table text across the page
_PADDING = 0.9
_PROSE_WIDTH = 13.0  # a column with longer cells is set flush left
_UNSPLIT_HEIGHT = 16  # lines of text; a taller table may run over to the next page
_STEP = 2  # per cent; report.css has a class for each multiple


def table_html(table: Table, label: str, resolve: Callable[[str], str]) -> str:
    """`resolve` fills in references; `label` is "2.1", or empty."""
    caption = inline((f"Таблиця {literal(label)} – " if label else "") + resolve(table.caption))
    head = [resolve(cell) for cell in table.head]
    rows = [[resolve(cell) for cell in row] for row in table.rows]
    columns = list(zip(head, *rows, strict=True))
    shares = _shares(columns)
    prose = [max(map(text_width, column[1:]), default=0) > _PROSE_WIDTH for column in columns]
    height = sum(
        max(
            1 + int(text_width(cell) / (share / 100 * _PAGE_WIDTH))
            for cell, share in zip(row, shares, strict=True)
        )
        for row in rows
    )
    long = height > _UNSPLIT_HEIGHT
    marked = set(table.marked)
    body = []
    for i, row in enumerate(rows):
        cells = []
        for j, cell in enumerate(row):
            kinds = " ".join(["prose"] * prose[j] + ["used"] * ((i, j) in marked))
            cells.append(f'<td class="{kinds}">' if kinds else "<td>")
            cells.append("<br>".join(map(inline, cell.split("\n"))) + "</td>")
        body.append(f"<tr>{''.join(cells)}</tr>")
    heads = [f"<th>{inline(cell)}</th>" for cell in head]
    top = ""
    if long and label:  # the caption covers this row on the table's first page
        words = f"Продовження таблиці {escape(label)}"
        top = f'<tr class="continued"><td colspan="{len(head)}">{words}</td></tr>'
    if table.over:
        first = heads.pop(0).replace("<th>", '<th rowspan="2">')
        top += f'<tr>{first}<th colspan="{len(heads)}">{inline(resolve(table.over))}</th></tr>'
    widths = "".join(f'<col class="w{share}">' for share in shares)
    return (
        f'<div class="tbl{" long" if long and label else ""}"><p class="caption">{caption}</p>'
        f'<div class="scroll"><table><colgroup>{widths}</colgroup>'
        f"<thead>{top}<tr>{''.join(heads)}</tr></thead><tbody>{''.join(body)}</tbody>"
        "</table></div></div>"
    )


def _shares(columns: list[tuple[str, ...]]) -> list[int]:
    """Per cent of the width for each column: its longest word, and a share of what is left."""
    least = [
        max(text_width(word) for cell in column for word in _words(cell)) + _PADDING
        for column in columns
    ]
    wanted = [
        max(floor, text_width(column[0]) / 2, *(text_width(cell) + _PADDING for cell in column[1:]))
        for floor, column in zip(least, columns, strict=True)
    ]
    if sum(wanted) <= _PAGE_WIDTH:
        widths = [width + (_PAGE_WIDTH - sum(wanted)) / len(wanted) for width in wanted]
    else:
        needs = [(want - floor) ** 0.7 for want, floor in zip(wanted, least, strict=True)]
        spare = max(_PAGE_WIDTH - sum(least), 0) / (sum(needs) or 1)
        widths = [floor + need * spare for floor, need in zip(least, needs, strict=True)]
    exact = [100 * width / sum(widths) for width in widths]
    shares = [max(_STEP, round(share / _STEP) * _STEP) for share in exact]
    while excess := sum(shares) - 100:
        slack = [
            share - floor / _PAGE_WIDTH * 100 for share, floor in zip(shares, least, strict=True)
        ]
        index = slack.index(max(slack) if excess > 0 else min(slack))
        shares[index] -= _STEP if excess > 0 else -_STEP
    return shares


def _words(cell: str) -> list[str]:
    cell = cell.replace("\n", " ")
    return cell.split(" ") if cell.count("$") < 2 or " " not in cell.split("$")[1] else [cell]
