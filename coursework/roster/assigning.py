"""Giving a work to a group, and changing its terms. Each act is logged and may raise `Conflict`."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone

from calculations.core.markup import listing
from coursework import dealing
from coursework.conflict import Conflict
from coursework.models import Deadline, Extension, GroupEvent, Paper, StudyGroup
from coursework.roster import owners
from coursework.roster.log import changing, clock
from coursework.standing.book import Book
from coursework.standing.terms import Terms, is_narrowed
from variants.drawing import Drawer
from variants.models import Work


def give(
    group: StudyGroup, work: Work, by: str, *, personal: bool | None = None, **terms: Any
) -> None:
    """Make the assignment, or change the named `terms`, which are fields of `Deadline`.

    Personal numbers are dealt afterwards, outside the lock: see `allotment`.
    """
    if not work.task_list:
        raise Conflict(f"{work}: у роботі немає жодного завдання.")
    is_given = Deadline.objects.filter(group=group, work=work, given=True).exists()
    with _changing_terms(
        group, work, by, "умови змінено: " if is_given else "видано групі: "
    ) as stored:
        row = stored or Deadline(group=group, work=work)
        since = _rules_drafts_since(row)
        for field, value in terms.items():
            setattr(row, field, value)
        if not row.has_opened:  # a later opening must not free those who are at work of its terms
            row.first_opened_at = since
        row.given_at = row.given_at if row.given else timezone.now()
        row.given, row.mode = True, row.mode or work.mode
        if personal is not None:
            row.personal_at = (row.personal_at or timezone.now()) if personal else None
        try:
            row.clean()
        except ValidationError as error:
            raise Conflict(f"Група {group}. {error.messages[0]}") from error
        row.save()


def withdraw(group: StudyGroup, work: Work, by: str) -> None:
    """Papers and marks stay. Drafts go back to the work's own settings."""
    with _changing_terms(group, work, by, "видачу скасовано, ") as stored:
        if stored:
            stored.delete()


def add_time(group: StudyGroup, work: Work, more: timedelta, by: str) -> None:
    """Move the deadline, the close and the personal deadlines that are in force."""
    with _changing_terms(group, work, by, "додано часу: ") as row:
        if not (row and (row.due_at or row.closes_at)):
            raise Conflict("Ця робота не має ні терміну, ні закриття, тож час не обмежено.")
        for extension in Extension.objects.filter(student__group=group, work=work):
            if not row.due_at or extension.due_at > row.due_at:
                extension.due_at += more
                extension.save()
        row.due_at, row.closes_at = (
            moment and moment.astimezone(UTC) + more for moment in (row.due_at, row.closes_at)
        )
        row.save()


@contextmanager
def logging_terms(group: StudyGroup, by: str, act: str = "") -> Iterator[None]:
    def by_work() -> dict[str, str]:
        rows = Deadline.objects.filter(group=group).select_related("work")
        return {str(each.work): described(each) for each in rows}

    before = by_work()
    yield
    after = by_work()
    for work in sorted(before | after):
        if before.get(work) != after.get(work):
            text = f"{work}: {act}{after.get(work, 'термін скасовано')}."
            GroupEvent.objects.create(group=group, text=text, instructor_name=by)


def described(row: Deadline) -> str:
    parts = [
        row.opens_at and f"відкривається {clock(row.opens_at)}",
        f"здати до {clock(row.due_at)}" if row.due_at else "без терміну",
        row.closes_at and f"прийом закривається {clock(row.closes_at)}",
        row.get_mode_display().lower(),
        row.given and ("особисті варіанти" if row.personal_at else "варіанти за прізвищем"),
        row.supervisor and f"керівник – {row.supervisor.rstrip('.')}",
    ]
    return ", ".join(str(part) for part in parts if part)


@contextmanager
def noting_consequences(group: StudyGroup, work: Work, said: list[str]) -> Iterator[None]:
    """Adds to `said` what a change of terms does, besides the effects on marks and lateness."""
    rows = Deadline.objects.filter(group=group)
    before = list(rows)
    was = next((row for row in before if row.work_id == work.pk), Deadline())
    yield
    now = rows.filter(work=work).first() or Deadline()
    drafts = sum(
        bool(cell.paper and cell.paper.student_id and cell.paper.is_editable)
        for row in Book(group, also=work).active
        for cell in row.cells
        if cell.work == work
    )
    found = [*_about_times(was, now), *_about_mode(work, was, now, drafts)]
    if now.given and not was.given and not is_narrowed(before):
        found += _about_other_works(group, now)
    if now.opens_at and was.has_opened and not now.has_opened and (was.pk or drafts):
        rest = " Хто почав, той продовжить на умовах видачі." * now.is_binding
        found.append(f"до {clock(now.opens_at)} роботу не зможуть почати й ті, хто вже міг.{rest}")
    if now.personal_at and not was.personal_at:
        found += _about_numbers(group, work)
    said += [f"Група {group}: {text}" for text in found]


@contextmanager
def _changing_terms(group: StudyGroup, work: Work, by: str, act: str) -> Iterator[Deadline | None]:
    with changing(group), logging_terms(group, by, act):
        dealing.note_exposure(group.pk, work)
        yield Deadline.objects.filter(group=group, work=work).first()
        dealing.note_exposure(group.pk, work)
        owners.rematch(group.pk)


def _rules_drafts_since(row: Deadline) -> datetime | None:
    """Its opening, if anybody's paper has numbers or a mode that it would lose without it."""
    if not (row.is_binding and (row.personal_at or row.mode != row.work.mode)):
        return None
    begun = row.group.papers.filter(work=row.work, student__isnull=False, set_aside=False)
    if not begun.exclude(status=Paper.Status.ACCEPTED).exists():
        return None
    return row.first_opened_at or row.opens_at or row.given_at


def _about_times(was: Deadline, now: Deadline) -> Iterator[str]:
    present = timezone.now()
    for name, old, new in (
        ("термін", was.due_at, now.due_at),
        ("час закриття", was.closes_at, now.closes_at),
    ):
        if new and new != old and new < present:
            yield f"{name} {clock(new)} уже минув."
        elif new and new != old and new - present > timedelta(days=400):
            yield f"{name} {clock(new)} настане більш як через рік."


def _about_mode(work: Work, was: Deadline, now: Deadline, drafts: int) -> Iterator[str]:
    is_strict = (now.mode or work.mode) == Work.Mode.OWN_FIRST
    if drafts and (now.mode or work.mode) != (was.mode or work.mode):
        fate = (
            "закриються, доки студенти не розрахують завдання самі" if is_strict else "відкриються"
        )
        yield f"у розпочатих роботах ({drafts}) розв’язки {fate}."
    is_new = now.mode != was.mode or was.personal_at
    if not (now.given and is_strict and is_new) or now.personal_at:
        return
    if Work.objects.offered().filter(pk=work.pk) and not Terms(work).listed_only:
        yield (
            "ті самі числа можна отримати за прізвищем на головній сторінці, тож сайт "
            "не ручатиметься за самостійність. Цього не буде з особистими варіантами."
        )
    others = dict.fromkeys(task.work.short_title for task in work.sharing_tasks())
    if others and work.closes_elsewhere:
        where = listing(list(others))
        yield f"доки триває прийом, спільні завдання буде закрито для всіх і тут: {where}."


def _about_other_works(group: StudyGroup, row: Deadline) -> Iterator[str]:
    hidden = Work.objects.offered().exclude(deadlines__group=group)
    begun = group.papers.filter(work__in=hidden, set_aside=False)
    if names := [work.short_title for work in hidden.filter(pk__in=begun.values("work"))]:
        when = f"з {clock(row.opens_at)} " if row.opens_at and not row.has_opened else ""
        yield (
            f"{when}за особистим посиланням уже не можна буде почати роботи, яких групі не видано: "
            f"{listing(names)}. Хто почав, той продовжить."
        )


def _about_numbers(group: StudyGroup, work: Work) -> Iterator[str]:
    if not group.students.exists():
        yield "списку ще немає, а особисті варіанти отримують лише студенти зі списку."
    if drafts := group.papers.filter(work=work, student=None, latest=None).count():
        yield (
            f"чернетки, початі за прізвищем ({drafts}), буде враховано, лише якщо студенти "
            "приєднають їх за особистим посиланням і виконають за новими числами."
        )
    tolerance = Terms(work).tolerance
    if fixed := [task.number for task in work.task_list if not Drawer(task, tolerance).can_move]:
        yield (
            f"у таблицях завдань {listing(fixed)} немає чисел, які можна змінити, тому їхні "
            "вихідні дані будуть табличними й можуть збігатися."
        )
