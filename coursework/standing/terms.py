"""The terms on which somebody does a work: the work's own, the group's and the student's."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django.db.models import F, FilteredRelation, Q
from django.utils import timezone
from django.utils.functional import cached_property

from coursework.models import Deadline, Draw, Extension, Mark, Paper, Student, StudyGroup
from coursework.models.groups import is_after
from variants.models import Work

_SAME_WORK = {
    name: FilteredRelation(rows, condition=Q(**{f"{rows}__work": F("work")}, **more))
    for name, rows, more in [
        ("deadline", "group__deadlines", {}),
        ("extension", "student__extensions", {}),
        ("draw", "student__draws", {}),
        ("direct_mark", "student__marks", {"student__marks__withdrawn_at": None}),
    ]
}
_WITH_ROWS = (
    Paper.objects.annotate(**_SAME_WORK)
    .select_related("student", "group__year", *_SAME_WORK)
    .only("student", "group")
)


@dataclass(frozen=True)
class Terms:
    """Rows are read when they are first needed. For a list, prefetch `deadlines`, `extensions`.

    Somebody with no personal link picks their own group, so they take only its date and supervisor.
    """

    work: Work
    group: StudyGroup | None = None
    student: Student | None = None

    @classmethod
    def of(cls, paper: Paper) -> "Terms":
        """As whoever holds the paper's link sees them: a likely student's time is not theirs."""
        return cls(paper.work, paper.group, paper.student)

    def is_of(self, paper: Paper) -> bool:
        """Whether the paper still has these very objects, as it has until it is refreshed."""
        return (
            self.work is paper.work and self.group is paper.group and self.student is paper.student
        )

    @cached_property
    def deadline(self) -> Deadline | None:
        return next((each for each in self._deadlines if each.work_id == self.work.pk), None)

    @cached_property
    def extension(self) -> Extension | None:
        rows = self.student.extensions.all() if self.student else ()
        return next((each for each in rows if each.work_id == self.work.pk), None)

    @cached_property
    def draw(self) -> Draw | None:
        """The student's personal numbers, whether or not they are in force."""
        rows = self.student.draws.all() if self.student else ()
        return next((each for each in rows if each.work_id == self.work.pk), None)

    @cached_property
    def direct_mark(self) -> Mark | None:
        return self.student.marks.filter(work=self.work).first() if self.student else None

    @property
    def assignment(self) -> Deadline | None:
        """The group's, even if it has not opened."""
        return self.deadline if self.deadline and self.deadline.given else None

    @property
    def binding(self) -> Deadline | None:
        """The assignment, once it has opened and for a listed student."""
        given = self.assignment if self.student else None
        return given if given and given.is_binding else None

    @property
    def opens_at(self) -> datetime | None:
        """While that is still to come."""
        given = self.assignment
        return given.opens_at if given and not given.has_opened else None

    @property
    def issued_at(self) -> datetime | None:
        """The assignment's opening, or else when it was given."""
        given = self.assignment
        return (given.opens_at or given.given_at) if given else None

    @property
    def group_due_at(self) -> datetime | None:
        return self.deadline.due_at if self.deadline else None

    @property
    def due_at(self) -> datetime | None:
        """The later of the group's time and the student's own."""
        own = self.extension.due_at if self.extension else None
        return max(filter(None, (own, self.group_due_at)), default=None)

    @property
    def is_extended(self) -> bool:
        return self.due_at != self.group_due_at

    def is_late(self, moment: datetime | None) -> bool:
        return is_after(moment, self.due_at) if moment else False

    @property
    def closes_at(self) -> datetime | None:
        """The group's close, or the student's own deadline if that is later."""
        if not (self.binding and (common := self.binding.closes_at)):
            return None
        return max(common, self.extension.due_at) if self.extension else common

    @property
    def is_closed(self) -> bool:
        has_closed = bool(self.binding and self.binding.has_closed)
        return has_closed and is_after(timezone.now(), self.closes_at)

    def may_start(self, *, is_offered: bool) -> bool:
        """For a listed student. `is_offered` says whether the work is open to all."""
        if self.assignment:
            return not (self.opens_at or self.is_closed)
        return is_offered and bool(
            not is_narrowed(self._deadlines) or self.deadline or self.extension
        )

    def takes_draw(self, paper: Paper | None, *, ahead: bool = False) -> bool:
        """Whether the student's `paper` is due personal numbers; `ahead` of the opening, too.

        An instructor's letters come first, and what was handed in keeps its kind of variant.
        """
        if not self.student or (paper and paper.assigned_letters):
            return False
        if self.draw and self.draw.is_kept:
            return True
        if paper and paper.latest_id:
            return bool(paper.edition.moved)
        given = self.assignment if ahead else self.binding
        return bool(given and given.personal_at)

    def is_behind(self, paper: Paper, *, ahead: bool = False) -> bool:
        """Whether `paper` was worked from other numbers than it is due, as `takes_draw` has it."""
        if not self.takes_draw(paper, ahead=ahead):
            return bool(paper.edition.moved)
        return not (self.draw and paper.edition.has_numbers(self.draw.moved))

    def why_disowned(self, paper: Paper) -> str:
        """Why a paper begun by surname cannot count for this student, if it cannot.

        It goes by the first hand-in; a draft is judged as if it were handed in now.
        """
        if not (given := self.assignment):
            return ""
        moment = paper.first_submitted_at or timezone.now()
        if given.personal_at and moment >= given.personal_at:
            is_early = given.opens_at and moment < (given.first_opened_at or given.opens_at)
            if not is_early or paper.created_at >= given.personal_at:
                return "група має особисті варіанти"
        is_late = is_after(moment, given.closes_at) and is_after(
            moment, self.closes_at or given.closes_at
        )
        return "прийом у групі закрито" if is_late else ""

    def had_own_draw(self, moment: datetime) -> bool:
        """Whether the student had been given personal numbers of their own by then."""
        return bool(self.draw and self.draw.is_kept and self.draw.drawn_at <= moment)

    @property
    def supervisor(self) -> str:
        return (self.deadline.supervisor if self.deadline else "") or self.work.supervisor

    @property
    def is_own_first(self) -> bool:
        return ((self.binding.mode if self.binding else "") or self.work.mode) == (
            Work.Mode.OWN_FIRST
        )

    @property
    def listed_only(self) -> bool:
        return self.work.listed_only

    @property
    def tolerance_percent(self) -> Decimal:
        return self.work.tolerance

    @property
    def tolerance(self) -> float:
        """As a share of the right value."""
        return float(self.tolerance_percent) / 100

    @cached_property
    def _deadlines(self) -> list[Deadline]:
        return list(self.group.deadlines.all()) if self.group else []


def hold_terms(paper: Paper) -> None:
    """Read a stored paper's terms in one query, and let `paper.terms` give them from now on.

    It is for a student's request, which asks for them many times and changes none of them.
    """
    found = _WITH_ROWS.filter(pk=paper.pk) if paper.group_id or paper.student_id else ()
    paper.held_terms = None
    for now in found:
        if (now.group_id, now.student_id) == (paper.group_id, paper.student_id):
            paper.group, paper.student = now.group, now.student
            paper.held_terms = terms = Terms.of(paper)
            vars(terms).update({name: getattr(now, name, None) for name in _SAME_WORK})
    paper.held_terms = paper.terms


def is_narrowed(deadlines: Iterable[Deadline]) -> bool:
    """Whether a group has an open assignment, and so is no longer offered every open work."""
    return any(each.is_binding for each in deadlines)
