"""A group's mark sheet and the archive of its reports."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import IO
from zipfile import ZipFile, ZipInfo

from django.db.models import QuerySet
from django.utils import timezone

from coursework._own.files import download_name
from coursework.desk.namesakes import duplicates
from coursework.models import Paper, Pdf, StudyGroup, Submission
from coursework.report.serving import file_name
from coursework.roster._book import Book, Cell
from variants.spreadsheets import Sheet, write_workbook
from variants.spreadsheets.writing import Value

NOT_READY = "Звіти, яких немає в архіві.txt"
_HEADER = (
    "№",
    "Прізвище, ім’я, по батькові",
    "Літери варіанта",
    "Стан",
    "Бали",
    "Оцінка за національною шкалою",
    "Оцінка ECTS",
    "Уперше здано",
    "Версія",
    "Перевірено",
    "Викладач",
    "Примітки",
)


def mark_sheet(group: StudyGroup, papers: QuerySet[Paper]) -> bytes:
    """An XLSX with a worksheet for each work that the group does.

    It has a row for everyone on the list, and then for each other of `papers` that was handed in.
    """
    book, title = Book(group), f"Відомість групи {group}"
    versions = {version.paper_id: version for version in _newest_versions(papers)}
    twins = duplicates([version.paper for version in versions.values()])
    namesakes = {row.student: row.note for row in book.rows if row.note}
    spare = [book.cell_of(paper) for cell in book.cells for paper in cell.others]
    unlisted = [cell for cell in (*book.strays, *spare) if cell.paper_id in versions]
    cells = [*(cell for row in (*book.active, *book.withdrawn) for cell in row.cells), *unlisted]

    def row(cell: Cell) -> list[Value]:
        student, pk = cell.student, cell.paper_id or 0
        notes = {
            "Відраховано": student and student.withdrawn_at,
            f"Тезка: {namesakes.get(student) if student else ''}": student in namesakes,
            "Особу не підтверджено": cell.is_unverified and not cell.is_marked_directly,
            "Не зіставлено зі списком групи": book.students and cell in book.strays,
            "Під цим ім’ям здано кілька робіт": twins.get(pk) or cell.is_duplicated,
        }
        return _marks(cell, versions.get(pk), [note for note, applies in notes.items() if applies])

    used = [column for column in book.columns if column.in_use]
    sheets = [
        Sheet(
            f"{column.work.kind} {column.work.year}",
            _HEADER,
            [
                [n, *row(cell)]
                for n, cell in enumerate((c for c in cells if c.work == column.work), 1)
            ],
            title=f"{title}. {column.work}",
        )
        for column in used or (book.columns if book.students else [])
    ]
    names: list[list[Value]] = [[n, str(each.student)] for n, each in enumerate(book.active, 1)]
    return write_workbook(sheets or [Sheet("Відомість", _HEADER, names, title)])


def report_archive(papers: QuerySet[Paper]) -> IO[bytes]:
    """A temporary ZIP of the newest version of each paper, written a file at a time."""
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    with ZipFile(file, "w") as archive:
        _write_versions(archive, _newest_versions(papers))
    file.seek(0)
    return file


def _write_versions(
    archive: ZipFile, versions: Iterable[Submission], folder: str = "", *, numbered: bool = False
) -> None:
    taken: set[str] = set()
    missing = []
    for version in versions:
        paper, work = version.paper, version.paper.work
        parts = [version.student, paper.group_name, work.kind, str(work.year)]
        if numbered:
            parts += [f"версія {version.version}", "відкладено" if paper.set_aside else ""]
        stem = folder + _free_stem(parts, taken)
        for what, ending, file in _made_files(version):
            if file.is_ready:
                archive.writestr(_entry(stem + ending), file.content())
            else:
                state = "ще створюється" if file.is_pending else "не вдалося створити"
                missing.append(f"{version.student}, {paper.group_name}, {work}: {what} {state}.")
        for number, own in enumerate(version.attachments.all(), 1):
            archive.writestr(_entry(f"{stem}/{number:02} {download_name(own)}"), own.content())
    if missing:
        text = "\r\n".join([*missing, ""]).encode("utf-8-sig")
        archive.writestr(_entry(folder + NOT_READY), text)


def _made_files(version: Submission) -> Iterator[tuple[str, str, Pdf]]:
    """What each is called, and how its name ends."""
    yield "PDF", ".pdf", version.pdf
    for file in version.pdf.companions.all():
        if file.kind == Pdf.Kind.DRAWINGS:
            yield "комплект креслень", " креслення.zip", file


def _versions(wanted: QuerySet[Submission]) -> list[Submission]:
    return list(
        wanted.select_related("paper__work", "paper__group", "edition", "pdf")
        .prefetch_related("pdf__companions", "attachments")
        .order_by("paper__work__year", "paper__work_id", "paper__sort_key", "pk")
    )


def _newest_versions(papers: QuerySet[Paper]) -> list[Submission]:
    return _versions(Submission.objects.filter(pk__in=papers.values("latest")))


def _marks(cell: Cell, version: Submission | None, notes: list[str]) -> list[Value]:
    ruling, decision, paper = cell.ruling, cell.decision, cell.paper
    grade = ruling.grade if ruling else None
    mark = cell.mark if cell.is_marked_directly else None
    reason = decision.get_reason_display() if decision and not mark else ""
    more = {
        "Здано із запізненням": cell.is_late,
        "Термін минув": cell.is_overdue,
        "Особистий термін": cell.extended,
        "Виконано на папері": mark and mark.on_paper,
        "Роботу не здано": mark and not mark.on_paper,
        "Варіант призначив викладач": version and version.edition.assigned,
    }
    notes = [*(note for note, applies in more.items() if applies), *notes, reason]
    first = paper.first_submitted_at if paper else None
    return [
        str(cell.student or (version.student if version else paper)),
        version.edition.letters if version else None,
        cell.label,
        ruling.mark if ruling else None,
        grade.national if grade else None,
        grade.ects if grade else None,
        timezone.localtime(first) if first else None,
        version.version if version else None,
        timezone.localtime(ruling.decided_at) if ruling else None,
        ruling.instructor_name if ruling else None,
        " ".join(f"{note}." for note in notes if note) or None,
    ]


def _free_stem(parts: Sequence[str], taken: set[str]) -> str:
    """Names must differ in more than case, as Windows requires."""
    names = (file_name(*parts, suffix=f" ({n})" if n > 1 else "") for n in count(1))
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name


def _entry(name: str) -> ZipInfo:
    entry = ZipInfo(name, timezone.localtime().timetuple()[:6])
    entry.external_attr = 0o644 << 16
    return entry
