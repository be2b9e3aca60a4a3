"""Giving listed students their personal numbers, from real randomness, and storing them."""

from collections.abc import Sequence
from random import SystemRandom
from typing import Any

from django.db import transaction
from django.db.models.signals import pre_save
from django.dispatch import receiver
from django.utils import timezone

from calculations.core.calculator import Calculator
from calculations.core.inputs import clean_inputs
from calculations.core.refusal import Refusal
from calculations.registry import find
from coursework.models import Draw, Paper, Student
from coursework.standing.closed import running
from coursework.standing.terms import Terms
from variants.drawing import Drawer, likeness
from variants.models import Task, Work

Dealt = dict[int, dict[str, dict[str, Any]]]  # a student's id → their `Variant.moved`


def deal(work: Work, students: Sequence[Student]) -> bool:
    """Draw and store what these students of one group lack; says if they lacked anything.

    That is every task, or one that was added since. Raises `Refusal`, and then stores nothing.
    """
    if dealt := draw_for(work, students):
        store(work, dealt)
    return bool(dealt)


def draw_for(work: Work, students: Sequence[Student], *, anew: bool = False) -> Dealt:
    """Numbers that nobody in their group has. It is slow, so call it outside a transaction."""
    if not students:
        return {}
    in_group = Draw.objects.filter(work=work, student__group=students[0].group_id)
    stored = {draw.student_id: draw.moved for draw in in_group}
    rng, tolerance = SystemRandom(), Terms(work).tolerance
    dealt: Dealt = {}
    for task in work.task_list:
        key = str(task.pk)
        if lacking := [each for each in students if anew or key not in stored.get(each.pk, {})]:
            drawer = Drawer(task, tolerance)
            taken = {likeness(moved[key]) for moved in stored.values() if key in moved}
            for student in lacking:
                dealt.setdefault(student.pk, {})[key] = inputs = drawer.draw(rng, taken)
                taken.add(likeness(inputs))
    return dealt


@transaction.atomic
def store(work: Work, dealt: Dealt, *, anew: bool = False) -> None:
    """Unless `anew`, numbers that another request has stored meanwhile stay."""
    alive = Student.objects.select_for_update().filter(pk__in=dealt).order_by("pk")
    ids = list(alive.values_list("pk", flat=True))
    stored = {draw.student_id: draw for draw in Draw.objects.filter(work=work, student__in=ids)}
    for pk in ids:
        draw = stored.get(pk) or Draw(student_id=pk, work=work)
        if anew or not draw.pk:
            draw.moved, draw.is_exposed = {}, False
            draw.tables, draw.drawn_at = work.values_fingerprint, timezone.now()
        draw.moved = dealt[pk] | draw.moved
        draw.save()


def is_whole(draw: Draw | None, work: Work) -> bool:
    return bool(draw and all(str(task.pk) in draw.moved for task in work.task_list))


def is_outdated(draw: Draw, work: Work) -> bool:
    """Whether the tables' values have changed since. New numbers are then offered, not given."""
    return draw.tables != work.values_fingerprint


@receiver(pre_save, sender=Task)
def _follow_text(instance: Task, **kwargs: Any) -> None:
    """Numbers that a new revision would refuse, or read in other units, are dealt again."""
    stored = Task.objects.filter(pk=instance.pk).exclude(calculator=instance.calculator).first()
    former = find(stored.calculator) if stored else None
    if not (stored and former and (calculator := find(instance.calculator))):
        return
    key = str(instance.pk)
    kept = {(s.key, s.unit) for s in former.inputs} <= {(s.key, s.unit) for s in calculator.inputs}
    for draw in Draw.objects.select_for_update().filter(work=stored.work_id):
        if key in draw.moved and not (kept and _is_taken(calculator, draw.moved[key])):
            del draw.moved[key]
            draw.save(update_fields=["moved"])


def _is_taken(calculator: Calculator, inputs: dict[str, Any]) -> bool:
    try:
        clean_inputs(calculator.inputs, inputs)
    except Refusal:
        return False
    return True


def note_exposure(group_id: int, work: Work) -> None:
    """Call it on a change of terms: numbers that students know now may be solved on the site."""
    if not running().filter(group=group_id, work=work).exists():
        papers = Paper.objects.filter(group=group_id, work=work, edition__letters="")
        Draw.objects.filter(work=work, student__in=papers.values("student")).update(is_exposed=True)
