"""What an act has done to marks, variants and lateness, in sentences."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

from django.db.models import prefetch_related_objects

from coursework.models import Paper, StudyGroup
from coursework.models.editions import PERSONAL
from coursework.standing.book import Book, standings
from coursework.standing.rules import Standing

Kind = Literal["mark", "variant", "late", "on time", "closed", "mode"]


class Snapshot:
    """How everybody in `groups` stands now, and each of `papers`, which may be in no group."""

    def __init__(self, groups: Iterable[StudyGroup], papers: Sequence[Paper] = ()) -> None:
        books = [Book(group) for group in groups]
        self.cells = {cell.key: cell for book in books for cell in book.cells}
        self.papers = standings(papers)
        self.papers |= {stray.paper_id or 0: stray for book in books for stray in book.strays}
        for cell in self.cells.values():
            self.papers |= {p.pk: cell.about(p) for p in (cell.paper, *cell.others) if p}
        kept = {pk: each.paper for pk, each in self.papers.items() if each.paper}
        self.aside = {pk for pk, paper in kept.items() if paper.set_aside}
        prefetch_related_objects(list(kept.values()), "edition")
        drafts = [each for each in self.papers.values() if _is_own_draft(each)]
        prefetch_related_objects([each.student for each in drafts if each.student], "draws")
        self.variants = {pk: paper.edition.variant_label for pk, paper in kept.items()}
        self.guarded = {each.paper_id: each.terms.is_own_first for each in drafts}
        self.variants |= {each.paper_id or 0: _coming_variant(each) for each in drafts}


def effects(before: Snapshot, after: Snapshot) -> Iterator[tuple[Kind, str]]:
    remarked = set()
    for key in before.cells | after.cells:
        was, now = before.cells.get(key), after.cells.get(key)
        if _result(was) != _result(now):
            remarked.add(key)
            yield "mark", f"{now or was}: було {_result(was)}, стане {_result(now)}."
        if now and now.is_overdue and not (was and (was.is_overdue or was.is_final)):
            yield "late", f"{now}: термін здачі буде прострочено."
        if now and now.is_shut_out and not (was and was.is_shut_out):
            yield (
                "closed",
                f"{now}: прийом закрито, тож здати роботу без особистого терміну не вдасться.",
            )
    for pk, was in before.papers.items():
        now = None if pk in after.aside else after.papers.get(pk)
        own = replace(was, direct=None)
        is_dropped = (_is_counted(was) and not _is_counted(now)) if now else pk not in before.aside
        if own.is_final and is_dropped and was.key not in remarked:
            yield "mark", f"{was}: рішення {_result(own)} за цю роботу не буде враховано."
        if not now:
            continue
        is_shelved = _is_own_draft(now) and (now.is_withdrawn or now.direct)  # so it stays as it is
        if (old := before.variants[pk]) != (new := after.variants[pk]) and not is_shelved:
            yield "variant", _other_variant(now, old, new)
        if before.guarded.get(pk) and after.guarded.get(pk) is False:
            yield "mode", f"{now}: розв’язки в розпочатій роботі відкриються."
        elif after.guarded.get(pk) and before.guarded.get(pk) is False:
            yield "mode", f"{now}: розв’язки закриються до власного розрахунку."
        if was.student and not now.student and now.why_disowned:
            yield "closed", f"{was}: {now.why_disowned}, тож здане за прізвищем не буде враховано."
        if now.is_late and not was.is_late:
            yield "late", f"{now}: робота вважатиметься зданою із запізненням."
        elif was.is_late and not now.is_late and not now.direct:
            yield "on time", f"{now}: робота більше не вважатиметься зданою із запізненням."


def _is_own_draft(standing: Standing) -> bool:
    paper = standing.paper
    return bool(standing.student and paper and paper.student_id and paper.is_editable)


def _coming_variant(draft: Standing) -> str:
    """A draft follows its terms only when it is next opened."""
    if draft.terms.takes_draw(draft.paper, ahead=True):
        return PERSONAL
    return draft.paper.edition.letters if draft.paper else ""


def _other_variant(standing: Standing, old: str, new: str) -> str:
    if PERSONAL not in (old, new):
        return f"{standing}: варіант {new} замість {old}."
    numbers = "особистими числами" if new == PERSONAL else "літерами"
    return f"{standing}: розпочату роботу буде перераховано за {numbers}; розв’язане не врахується."


def _is_counted(standing: Standing) -> bool:
    return standing.counts and not standing.direct


def _result(standing: Standing | None) -> str:
    return f"«{standing.result}»" if standing and standing.is_final else "без оцінки"
