"""The files that `Calculator.drawings` returns."""

from collections.abc import Sequence

from calculations._drafting import font
from calculations._drafting.dxf import to_dxf
from calculations._drafting.frame import Album, Page
from calculations._drafting.pdf import to_pdf


def files(album: Album, pages: Sequence[Page]) -> dict[str, bytes]:
    made = {f"sheet-{index}.dxf": to_dxf(page) for index, page in enumerate(pages, 1)}
    author = font.printable(album.author.student)
    return made | {
        "sheets.pdf": to_pdf(pages, title=f"{album.structure}. Креслення", author=author)
    }
