"""Finding what a link names, and refusing a report that is still closed."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from coursework.conflict import Conflict
from coursework.models import Edition, Paper, WorkedTask
from coursework.standing.closed import closed_tasks as closed_tasks
from coursework.standing.terms import hold_terms


def get_paper(token: str) -> Paper:
    """With its terms, in two queries: PostgreSQL plans one join of all the tables slowly."""
    paper = get_object_or_404(Paper.objects.select_related("work", "edition"), token=token)
    hold_terms(paper)
    return paper


def get_task(paper: Paper, position: int) -> WorkedTask:
    if task := paper.edition.task_at(position):
        return task
    raise Http404


def require_open(paper: Paper, edition: Edition | None = None) -> None:
    """For every form of the report."""
    if closed_tasks(paper, edition):
        raise Conflict("Звіт буде доступний, коли ви виконаєте власний розрахунок усіх завдань.")
