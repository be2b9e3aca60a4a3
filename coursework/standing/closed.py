"""What is closed while students must calculate alone, and what the site can then vouch for."""

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from calculations.authored import mathematics
from calculations.registry import calculators
from coursework.models import Deadline, Edition, Extension, Paper, WorkedTask, Worksheet
from variants.models import Task, Work

_OWN_FIRST = Work.Mode.OWN_FIRST


def closed_tasks(paper: Paper, edition: Edition | None = None) -> set[int]:
    """Positions of the tasks whose solution this student may not see yet.

    This is the one gate. `edition` is that of an earlier version, whose inputs may be different.
    A paper that is handed in or marked stays open, whatever becomes of its terms.
    """
    guarded = _guarded(paper)
    if guarded is not None and not guarded:
        return set()
    opened = {sheet.problem for sheet in paper.worksheets.all() if sheet.opens_solution}
    return {
        task.position
        for task in (edition or paper.edition).briefs
        if task.problem not in opened
        and (guarded is None or mathematics(task.calculator) in guarded)
    }


def is_closed(paper: Paper, task: WorkedTask, sheet: Worksheet | None) -> bool:
    """The same of one task, for a caller that has read its sheet already."""
    if sheet and sheet.opens_solution:
        return False
    guarded = _guarded(paper)
    return guarded is None or mathematics(task.run.calculator) in guarded


def closed_calculators() -> set[str]:
    """Those of the catalogue that would give away a task which somebody must work alone."""
    never_given = ~Q(pk__in=Deadline.objects.filter(given=True).values("work"))
    tasks = Task.objects.filter(work__in=_strict_works(running(), never_given | _is_in_use()))
    set_tasks = set(tasks.values_list("calculator", flat=True))
    pairs = ({each.id, other} for each in calculators().values() for other in each.shares_with)
    return set_tasks.union(*(pair for pair in pairs if pair & set_tasks))


def running() -> QuerySet[Deadline]:
    """The assignments with own calculation first that some student may still work on."""
    now = timezone.now()
    last_second = now.replace(microsecond=0)
    extended = Extension.objects.filter(
        student__group=OuterRef("group"), work=OuterRef("work"), due_at__gte=last_second
    )
    return Deadline.objects.filter(
        Q(opens_at=None) | Q(opens_at__lte=now) | Q(first_opened_at__isnull=False),
        Q(closes_at=None) | Q(closes_at__gte=last_second) | Exists(extended),
        given=True,
        mode=_OWN_FIRST,
        group__year__closed_at=None,
    )


def vouches(paper: Paper, task: WorkedTask) -> bool:
    """Whether no page has solved or marked these inputs since the student could know them.

    A table's own values never pass: anybody can type the surname that gives them.
    """
    if not task.variant.get("moved"):
        return False
    if paper.work.owner_id and task.run.calculator in calculators():  # the catalogue stays open
        return False
    terms = paper.terms
    if not (terms.binding and terms.is_own_first and terms.draw) or terms.draw.is_exposed:
        return False
    return not Worksheet.objects.filter(problem=task.problem).exclude(paper=paper).exists()


def _guarded(paper: Paper) -> set[str] | None:
    """The calculators whose solutions wait for the student's own; None for all."""
    if not paper.is_editable:
        return set()
    if paper.terms.is_own_first:
        return None
    any_strict = Work.objects.filter(Q(mode=_OWN_FIRST) | Q(deadlines__mode=_OWN_FIRST))
    if paper.edition.moved or not any_strict.exclude(pk=paper.work_id).exists():  # a quick way out
        return set()
    strict = _strict_works(running().filter(personal_at=None), _is_in_use())
    others = strict.filter(closes_elsewhere=True).exclude(pk=paper.work_id)
    shared = (task for other in others for task in other.sharing_tasks())
    return {mathematics(task.calculator) for task in shared if task.work_id == paper.work_id}


def _strict_works(assignments: QuerySet[Deadline], by_settings: Q) -> QuerySet[Work]:
    """Those done with own calculation first. An instructor's own work closes nothing outside it."""
    is_strict = Q(mode=_OWN_FIRST) & by_settings | Q(pk__in=assignments.values("work"))
    return Work.objects.filter(is_strict, owner=None)


def _is_in_use() -> Q:
    """Of a work: somebody may begin it, or is doing it, without an assignment."""
    given = Deadline.objects.filter(given=True, group=OuterRef("group"), work=OuterRef("work"))
    unfinished = Paper.objects.filter(
        Q(student=None) | ~Exists(given),
        work=OuterRef("pk"),
        status__in=[Paper.Status.DRAFT, Paper.Status.RETURNED],
        group__year__closed_at=None,
    )
    return Q(is_open=True) | Q(Exists(unfinished))
