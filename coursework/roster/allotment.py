"""Which inputs each student of a group has in a work, who shares a task, and new draws."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle, islice

from django.db.models import prefetch_related_objects

from coursework import dealing
from coursework.calculating import tables_changed
from coursework.models import Draw, Edition, Student, StudyGroup
from coursework.models.editions import PERSONAL
from coursework.roster.log import changing, record
from coursework.standing.book import Book
from coursework.standing.rules import Standing
from coursework.standing.terms import Terms
from variants.drawing import Drawer, Likeness, likeness
from variants.models import Task, Work
from variants.solving import letters_for
from variants.surnames import ALPHABET, NameRefused
from variants.variant import Variant


@dataclass(frozen=True)
class Allotted:
    student: Student
    cell: Standing
    variant: Variant | None  # None if the name gives no letters
    label: str  # the letters or `PERSONAL`; else why there are none
    is_as_worked: bool = False  # its paper has been calculated from this variant

    @property
    def is_personal(self) -> bool:
        return self.label == PERSONAL

    @property
    def is_settled(self) -> bool:
        """Whether a new draw must leave it alone."""
        paper = self.cell.paper
        return bool(self.cell.direct or (paper and (paper.latest_id or paper.assigned_letters)))

    @property
    def is_outdated(self) -> bool:
        draw = self.cell.terms.draw if self.is_personal and not self.is_settled else None
        return bool(draw and dealing.is_outdated(draw, self.cell.work))


def allot(group: StudyGroup, work: Work) -> list[Allotted]:
    """For the current students, as of the assignment's opening. Deals any numbers that are lacking.

    Raises `Refusal`.
    """
    cells = _cells(group, work)
    due = [cell.student for cell in cells if cell.student and _takes_draw(cell)]
    if not group.year.closed_at and dealing.deal(work, due):
        cells = _cells(group, work)
    return [_allotted(cell.student, cell) for cell in cells if cell.student]


def sharing(work: Work, allotted: Sequence[Allotted]) -> dict[Task, list[list[Allotted]]]:
    """By task, each set of students who have the same inputs."""
    found = {}
    for task in work.task_list:
        alike: dict[Likeness, list[Allotted]] = defaultdict(list)
        for each in allotted:
            if each.variant:
                alike[likeness(each.variant.inputs(task))].append(each)
        if shared := [students for students in alike.values() if students[1:]]:
            found[task] = shared
    return found


def to_separate(work: Work, allotted: Sequence[Allotted]) -> list[Allotted]:
    """Who needs other numbers for no task to be shared. Those who have got furthest keep theirs."""
    tolerance = Terms(work).tolerance
    tasks = [task for task in work.task_list if Drawer(task, tolerance).can_move]
    taken: set[tuple[int, Likeness]] = set()
    found = []
    for each in sorted(allotted, key=lambda each: (not each.is_settled, not each.cell.paper)):
        own = {(task.pk, likeness(each.variant.inputs(task))) for task in tasks if each.variant}
        if own & taken and not each.is_settled:
            found.append(each)
        else:
            taken |= own
    return found


def redraw(group: StudyGroup, work: Work, chosen: Sequence[Allotted], by: str, why: str) -> None:
    """Give new personal numbers, whatever the group's kind of variants.

    Raises `Conflict` or `Refusal`.
    """
    students = [each.student for each in chosen]
    dealt = dealing.draw_for(work, students, anew=True)
    with changing(group):
        unsettled = {cell.student for cell in _cells(group, work) if not cell.is_handed_in}
        chosen = [each for each in chosen if each.student in unsettled]
        dealing.store(work, {each.student.pk: dealt[each.student.pk] for each in chosen}, anew=True)
        singled = [each.student for each in chosen if not each.is_personal]
        Draw.objects.filter(work=work, student__in=singled).update(is_kept=True)
        for each in chosen:
            record(each.student, by, f"{work.short_title}: нові особисті числа, бо {why}.")


def _cells(group: StudyGroup, work: Work) -> list[Standing]:
    book = Book(group, also=work)
    cells = [cell for row in book.active for cell in row.cells if cell.work == work]
    prefetch_related_objects(book.students, "draws")
    prefetch_related_objects([cell.paper for cell in cells if cell.paper], "edition")
    return cells


def _takes_draw(cell: Standing) -> bool:
    return cell.terms.takes_draw(cell.paper, ahead=True)


def _allotted(student: Student, cell: Standing) -> Allotted:
    work, paper, terms = cell.work, cell.paper, cell.terms
    is_fixed = cell.is_handed_in or cell.is_shut_out or (paper and paper.is_archived)
    if paper and (is_fixed or not terms.is_behind(paper, ahead=True)):
        edition = paper.edition
        return Allotted(student, cell, _as_worked(work, edition), edition.variant_label, True)
    if _takes_draw(cell) and terms.draw:
        return Allotted(student, cell, Variant(moved=terms.draw.moved), PERSONAL)
    try:
        letters = letters_for(work, student.lettered_name).letters
    except NameRefused as refusal:
        return Allotted(student, cell, None, str(refusal))
    return Allotted(student, cell, Variant(letters), letters)


def _as_worked(work: Work, edition: Edition) -> Variant:
    """A paper keeps the inputs that it was worked from, whatever has become of the tables."""
    if not tables_changed(work, edition):
        return Variant(edition.letters, edition.moved)
    letters = "".join(islice(cycle(edition.letters or ALPHABET), work.letter_count))
    inputs = {task.number: task.run.inputs for task in edition.task_list}
    worked = {str(task.pk): inputs[task.number] for task in work.task_list if task.number in inputs}
    return Variant(letters, worked | edition.moved)
