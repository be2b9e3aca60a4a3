"""How one student stands in one work: which paper counts, which ruling is in force, what is late.

There are two views. The staff's has the papers that are only matched by name; the student's, for
public pages and letters, has proved ones alone.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils import timezone

from coursework.grades import Grade
from coursework.models import Decision, Mark, Paper, Student
from coursework.standing.terms import Terms
from variants.models import Work

NOT_STARTED = "none"
_LABELS = {NOT_STARTED: "Не розпочато", **dict(Paper.Status.choices)}
_Status = Paper.Status
_FINAL = (_Status.ACCEPTED, _Status.FAILED)
_FURTHEST = [_Status.ACCEPTED, _Status.SUBMITTED, _Status.FAILED, _Status.RETURNED, _Status.DRAFT]


@dataclass(frozen=True)
class Standing:
    """A paper that is nobody's on the list has one too, with no student."""

    terms: Terms
    paper: Paper | None = None
    others: tuple[Paper, ...] = ()  # the same person's, for the same work
    direct: Mark | None = None  # in force, so it outranks every paper
    counts: bool = True  # False if this is `about` one of the others

    @classmethod
    def among(cls, terms: Terms, papers: Iterable[Paper], direct: Mark | None) -> "Standing":
        best = ranked(papers)
        return cls(terms, best[0] if best else None, tuple(best[1:]), direct)

    @classmethod
    def behind_link(cls, paper: Paper) -> "Standing":
        """The student's view of one paper."""
        terms = paper.terms
        return cls(terms, paper, direct=None if paper.set_aside else terms.direct_mark)

    def about(self, paper: Paper) -> "Standing":
        """The same, as it bears on a paper that may not be the one that counts."""
        if paper == self.paper:
            return self
        if paper.set_aside:
            return Standing(self.terms, paper, counts=False)
        others = (each for each in (self.paper, *self.others) if each and each != paper)
        return replace(self, paper=paper, others=tuple(others), counts=False)

    def __str__(self) -> str:
        return f"{self.name} ({self.work.short_title})"

    @property
    def student(self) -> Student | None:
        return self.terms.student

    @property
    def work(self) -> Work:
        return self.terms.work

    @property
    def name(self) -> str:
        return str(self.student or self.paper)

    @property
    def key(self) -> str:
        """What a form names it by."""
        if self.student and self.counts:
            return f"{self.student.pk}-{self.work.pk}"
        return str(self.paper_id)

    @property
    def paper_id(self) -> int | None:
        return self.paper.pk if self.paper else None

    @property
    def ruling(self) -> Decision | Mark | None:
        return self.direct or (_decision(self.paper) if self.paper else None)

    @property
    def state(self) -> str:
        if self.direct:
            return self.direct.verdict
        return self.paper.status if self.paper else NOT_STARTED

    @property
    def label(self) -> str:
        return _LABELS[self.state]

    @property
    def is_final(self) -> bool:
        return self.state in _FINAL

    @property
    def grade(self) -> Grade | None:
        return self.ruling.grade if self.is_final and self.ruling else None

    @property
    def mark(self) -> int | None:
        """Out of 100."""
        return self.ruling.mark if self.is_final and self.ruling else None

    @property
    def result(self) -> str:
        """«Зараховано, 88»."""
        return self.label if self.mark is None else f"{self.label}, {self.mark}"

    @property
    def is_marked_directly(self) -> bool:
        return bool(self.direct)

    @property
    def is_handed_in(self) -> bool:
        return bool(self.paper and self.paper.latest_id)

    @property
    def is_missing(self) -> bool:
        return self.state in (NOT_STARTED, _Status.DRAFT)

    @property
    def is_withdrawn(self) -> bool:
        return bool(self.student and self.student.withdrawn_at)

    @property
    def is_unverified(self) -> bool:
        return bool(self.student and self.paper and not self.paper.student_id)

    @property
    def awaiting(self) -> list[Paper]:
        """Those of its papers that an instructor has still to rule on."""
        if self.direct or self.is_withdrawn:
            return []
        papers = (each for each in (self.paper, *self.others) if each and not each.set_aside)
        return [each for each in papers if each.status == _Status.SUBMITTED]

    @property
    def awaits_review(self) -> bool:
        return self.paper in self.awaiting

    @property
    def due_at(self) -> datetime | None:
        return self.terms.due_at

    @property
    def is_late(self) -> bool:
        """By the first hand-in, so a correction after the deadline is not late."""
        first = self.paper.first_submitted_at if self.paper else None
        return not self.direct and self.terms.is_late(first)

    @property
    def is_overdue(self) -> bool:
        if self.is_withdrawn or (self.paper and self.paper.first_submitted_at):
            return False
        is_owed = self.is_missing or self.state == _Status.RETURNED  # for a second try
        return is_owed and self.terms.is_late(timezone.now())

    @property
    def is_shut_out(self) -> bool:
        """The student has still to hand in, and the assignment has closed."""
        is_owed = self.is_missing or (self.state == _Status.RETURNED and not self.is_unverified)
        return is_owed and not self.is_withdrawn and self.terms.is_closed

    @property
    def why_disowned(self) -> str:
        """Why its paper, begun by surname, is or will be nobody's."""
        return (
            self.terms.why_disowned(self.paper) if self.paper and not self.paper.student_id else ""
        )

    @property
    def has_rival_ruling(self) -> bool:
        """Whether a decision on its paper may displace another result, or uncover one."""
        return any(other.status in _FINAL for other in self.others)

    @property
    def duplicates(self) -> list[Paper]:
        return [other for other in self.others if other.latest_id]


def ranked(papers: Iterable[Paper]) -> list[Paper]:
    """One person's papers for one work, beginning with the one that counts.

    That is one with a final decision, which nothing that a student begins or hands in can push
    aside; then one that was handed in; then the proved one, the furthest and the newest.
    """
    papers = list(papers)

    def is_settled(paper: Paper) -> bool:
        """Failing an unproved paper, which may be a stranger's, can mean only throwing it out."""
        decision = _decision(paper) if paper.status == _Status.FAILED else None
        if not decision or paper.student_id:
            return paper.status in _FINAL
        return not any(
            first < decision.decided_at or (rival.student_id and decision.mark is None)
            for rival in papers
            if rival != paper and rival.latest_id and (first := rival.first_submitted_at)
        )

    def order(paper: Paper) -> tuple[object, ...]:
        furthest = _FURTHEST.index(_Status(paper.status))
        return not is_settled(paper), not paper.latest_id, not paper.student_id, furthest, -paper.pk

    return sorted(papers, key=order) if papers[1:] else papers


def _decision(paper: Paper) -> Decision | None:
    return paper.latest.decision if paper.latest else None
