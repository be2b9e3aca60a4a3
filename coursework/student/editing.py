"""Saving a typed name and group, from whichever page they come."""

from copy import copy
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest

from calculations.core.markup import listing
from calculations.core.refusal import Refusal
from coursework import workflow
from coursework.calculating import calculate, paper_letters
from coursework.models import Paper
from coursework.models.sheets import problem_key
from coursework.standing.closed import closed_tasks
from coursework.student.forms import DetailsForm
from variants.surnames import NameRefused


def save(request: HttpRequest, paper: Paper, form: DetailsForm) -> Paper | None:
    """The paper as stored; or None, and then the form says what is wrong or asks to confirm."""
    if not form.is_valid():
        return None
    changes = {key: value for key, value in form.changes().items() if getattr(paper, key) != value}
    try:
        if not _is_confirmed(request, paper, form, changes):
            return None
        revised = workflow.revise(paper, **changes)
    except NameRefused as refusal:
        _refuse(form, "given_name", str(refusal))
    except Refusal as refusal:
        _refuse(form, None, f"{refusal.message} Повідомте про це викладача.")
    except workflow.Conflict as conflict:
        if not paper.is_editable or paper.why_shelved:
            raise
        _refuse(form, None, str(conflict))
    else:
        if revised.edition.letters != paper.edition.letters:
            messages.info(request, "Літери варіанта змінилися, тому завдання перераховано.")
        return revised
    return None


def _refuse(form: forms.Form, field: str | None, reason: str) -> None:
    form.add_error(field if field in form.fields else None, reason)


def _is_confirmed(
    request: HttpRequest, paper: Paper, form: DetailsForm, changes: dict[str, Any]
) -> bool:
    """Other letters may take solved tasks away, so the student is asked first."""
    wanted = copy(paper)
    for field, value in changes.items():
        setattr(wanted, field, value)
    if wanted.name == paper.name or request.POST.get("confirmed") == str(wanted):
        return True
    if not paper.is_editable or paper.student_id or not (numbers := _lost(paper, wanted)):
        return True
    tasks = f"{'завдання' if len(numbers) == 1 else 'завдань'} {listing(numbers)}"
    fate = (
        "Відкритий розв’язок закриється, доки ви не виконаєте розрахунок за новими даними."
        if closed_tasks(paper) or paper.terms.is_own_first
        else "Власний розрахунок доведеться перевірити знову."
    )
    form.warning = (
        f"Літери варіанта будуть {paper_letters(wanted).letters} замість {paper.edition.letters}, "
        f"тому зміняться вихідні дані {tasks}. {fate}"
    )
    form.to_confirm = str(wanted)
    return False


def _lost(paper: Paper, wanted: Paper) -> list[str]:
    """The numbers of the solved or unlocked tasks whose inputs would be others."""
    if wanted.surname == paper.surname and not paper.work.continue_with_name:
        return []
    opened = {sheet.problem for sheet in paper.worksheets.all() if sheet.opens_solution}
    if not opened or paper_letters(wanted).letters == paper.edition.letters:
        return []
    wanted.readings = {}
    coming = {task.number: problem_key(task) for task in calculate(wanted, quickly=True).task_list}
    return [
        task.number
        for task in paper.edition.task_list
        if task.problem in opened and coming.get(task.number) not in opened
    ]
