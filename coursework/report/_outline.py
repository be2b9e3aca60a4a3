"""What a report consists of, in no format yet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from calculations.core.sources import Source
from calculations.models import Run
from calculations.typeset._numbering import chapter_numbers
from calculations.typeset._outline import APPENDIX_LETTER, Part
from coursework.models import Edition
from coursework.report.chapters import conclusions, introduction, task_items
from coursework.report.title import TitlePage


@dataclass(frozen=True)
class Outline:
    """The title page and the parts. Contents, references and appendix follow from the parts."""

    title: TitlePage
    parts: Sequence[Part]
    entries: Mapping[str, str]  # of the list of references, by the source's name


def source_entries(runs: Iterable[Run], manual: str = "") -> dict[str, str]:
    """The sources as they read when the runs were stored."""
    entries = {name: entry for run in runs for name, entry in run.sources.items()}
    if manual:
        entries[Source.MANUAL.name] = manual
    return entries


def paper_outline(title: TitlePage, edition: Edition) -> Outline:
    tasks = edition.task_list
    numbers = chapter_numbers([task.number for task in tasks], taken=[f"{APPENDIX_LETTER}."])
    parts = [Part("introduction", "Вступ", introduction(title, edition))]
    for task, (number, prefix) in zip(tasks, numbers, strict=True):
        items, analysis = task_items(task), task.run.solution.analysis
        parts.append(
            Part(
                anchor=f"task-{task.position}",
                title=task.title,
                items=items[: len(items) - len(analysis)],
                number=number,
                prefix=prefix,
                analysis=analysis,
                analysis_title=f"До завдання\u00a0{number} «{task.title}»",
            )
        )
    parts.append(Part("conclusions", "Висновки", conclusions(tasks)))
    return Outline(title, parts, source_entries((task.run for task in tasks), edition.manual))
