"""From a queued file's recipe to its bytes. Only the worker and the commands come here."""

import io
from collections.abc import Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils.module_loading import import_string

from calculations.core.calculator import TitleBlock
from calculations.models import Run
from calculations.registry import calculators
from coursework.models import Edition, Pdf
from coursework.report.compose import paper_html
from coursework.report.makeup import Makeup
from coursework.report.title import TitlePage

Recipe = Mapping[str, Any]

# A recipe is stored, so it names its maker by a word that outlives any move of the code.
_MAKERS = {
    "paper": "coursework.report.making.make_for_paper",
    "catalogue": "coursework.catalogue.documents.make",
    "task sheets": "coursework.desk.printing.make_task_sheets",
}


def make(kind: str, recipe: Recipe) -> str | bytes:
    """HTML for a report, else the file. Raises `ObjectDoesNotExist` if its subject has gone."""
    given = dict(recipe)
    made: str | bytes = import_string(_MAKERS[given.pop("maker")])(kind, **given)
    return made


def make_for_paper(
    kind: str, title: dict[str, Any], edition: int, makeup: dict[str, Any] | None = None
) -> str | bytes:
    page, stored = TitlePage(**title), Edition.objects.get(pk=edition)
    made_up = Makeup(**makeup or {})
    if kind == Pdf.Kind.WORD:
        from coursework.report.word import paper_docx

        return paper_docx(page, stored, made_up)
    if kind == Pdf.Kind.DRAWINGS:
        return zipped(paper_drawings(page, stored))
    return paper_html(page, stored, made_up)


def is_drawn(calculator: str) -> bool:
    return calculator in calculators() and bool(calculators()[calculator].drawings)


def paper_drawings(title: TitlePage, edition: Edition) -> dict[str, bytes]:
    """The files by name. If several tasks have sheets, a name begins with its task's place."""
    tasks = [task for task in edition.task_list if is_drawn(task.run.calculator)]
    return {
        f"task-{task.position}-{name}" if len(tasks) > 1 else name: content
        for task in tasks
        for name, content in run_drawings(title, task.run).items()
    }


def run_drawings(title: TitlePage, run: Run) -> Mapping[str, bytes]:
    block = TitleBlock(
        student=title.student,
        group=title.group,
        supervisor=title.supervisor,
        institution=title.institution,
        kind=title.kind,
        year=title.year,
    )
    draw = calculators()[run.calculator].drawings
    return draw(run.inputs, block) if draw else {}


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
