"""A group as files for elsewhere: Moodle's gradebook, the personal links, a year's archive."""

import csv
import io
import tempfile
from collections.abc import Iterable
from typing import IO
from zipfile import ZipFile

from django.utils import timezone

from coursework.desk.exports import _entry, _free_stem, _versions, _write_versions, mark_sheet
from coursework.models import AcademicYear, Paper, Student, StudyGroup, Submission
from coursework.models._own import Remark
from coursework.roster import _log, _years
from coursework.roster._book import Book
from variants.spreadsheets import Sheet, write_workbook
from variants.spreadsheets.writing import Value

_MOODLE = ("First name", "Last name", "ID number", "Email address")  # as its own export has them
_PERSON = ("№", "Прізвище", "Ім’я", "По батькові", "Номер студента", "Електронна пошта")


def moodle_csv(book: Book) -> bytes:
    """A row for each student who is not withdrawn, with final marks only."""
    used = [n for n, column in enumerate(book.columns) if column.in_use]
    used = used or list(range(len(book.columns)))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*_MOODLE, *(_inert(str(book.columns[n].work)) for n in used)])
    for row in book.active:
        student, cells = row.student, [row.cells[n] for n in used]
        who = student.given_name, student.surname, student.id_number, student.email
        marks = [cell.ruling.mark if cell.ruling and cell.is_final else None for cell in cells]
        writer.writerow([*map(_inert, who), *marks])
    return text.getvalue().encode("utf-8-sig")


def links_workbook(group: StudyGroup, site: str) -> bytes:
    rows = [
        [*_person(number, student), site + student.get_absolute_url()]
        for number, student in enumerate(group.students.filter(withdrawn_at=None), 1)
    ]
    title = f"Особисті посилання групи {group}. Кожному надсилайте лише його власне"
    return write_workbook([Sheet("Посилання", [*_PERSON, "Особисте посилання"], rows, title)])


def year_archive(year: AcademicYear) -> IO[bytes]:
    """A temporary ZIP with a folder for each group: its marks, list, log and every version."""
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    taken: set[str] = set()
    with ZipFile(file, "w") as archive:

        def write(folder: str, papers: Iterable[Paper]) -> None:
            versions = _versions(Submission.objects.filter(paper__in=papers))
            _write_versions(archive, versions, f"{folder}/Звіти/", numbered=True)
            archive.writestr(_entry(f"{folder}/Версії та рішення.xlsx"), _decisions(versions))

        for group in year.groups.all():
            folder = _free_stem([group.name], taken)
            archive.writestr(
                _entry(f"{folder}/Відомість.xlsx"), mark_sheet(group, group.papers.all())
            )
            archive.writestr(_entry(f"{folder}/Список та історія.xlsx"), _records(group))
            write(folder, group.papers.all())
        if _years.ungrouped_papers(year).exclude(latest=None).exists():
            write(_free_stem(["Поза групами"], taken), _years.ungrouped_papers(year))
    file.seek(0)
    return file


def _records(group: StudyGroup) -> bytes:
    people = [
        [
            *_person(number, student),
            student.withdrawn_at and timezone.localdate(student.withdrawn_at),
        ]
        for number, student in enumerate(group.students.all(), 1)
    ]
    history: list[list[Value]] = [
        [timezone.localtime(line.at), str(line.about or ""), line.text, line.by]
        for line in reversed(_log.lines(group))
    ]
    return write_workbook(
        [
            Sheet("Список", [*_PERSON, "Відраховано"], people, f"Група {group}, {group.year}"),
            Sheet("Історія", ["Коли", "Студент", "Що зроблено", "Хто"], history),
        ]
    )


def _decisions(versions: list[Submission]) -> bytes:
    header = ["Студент", "Група", "Робота", "Версія", "Здано", "Літери", "Відповідь студента"]
    header += ["Рішення", "Причина", "Коментар", "Викладач", "Коли"]
    rows: list[list[Value]] = []
    for each in versions:
        head: list[Value] = [each.student, each.group_name, str(each.paper.work), each.version]
        head += [timezone.localtime(each.submitted_at), each.edition.letters, each.reply]
        rows += [
            [
                *head,
                _log.outcome(made),
                made.get_reason_display(),
                made.comment,
                made.instructor_name,
                timezone.localtime(made.decided_at),
            ]
            for made in each.decisions.order_by("pk")
        ] or [head]
    remarks = Remark.objects.filter(paper__in={each.paper_id for each in versions})
    said: list[list[Value]] = [
        [str(r.paper), str(r.paper.work), r.version, r.number, r.text, r.instructor_name]
        for r in remarks.select_related("paper__work")
    ]
    about = ["Студент", "Робота", "Версія", "Завдання", "Зауваження", "Викладач"]
    return write_workbook(
        [Sheet("Версії та рішення", header, rows), Sheet("Зауваження", about, said)]
    )


def _person(number: int, student: Student) -> list[Value]:
    names = student.surname, student.given_name, student.patronymic
    return [number, *names, student.id_number, student.email]


def _inert(text: str) -> str:
    """A spreadsheet would run it as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
