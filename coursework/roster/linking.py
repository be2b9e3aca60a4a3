"""Making a paper a listed student's own, and dealing with duplicates."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress

from django.db import transaction
from django.db.models import Q

from calculations.core.refusal import Refusal
from coursework import workflow
from coursework.conflict import Conflict
from coursework.models import GroupEvent, Paper, Student
from coursework.models.papers import new_token
from coursework.roster import mail
from coursework.roster.log import BY_STUDENT, changing_student, clock, record_on_paper
from coursework.standing.book import Book
from coursework.standing.matching import Index, answers_to, fits, parts
from coursework.standing.rules import Standing
from coursework.standing.terms import Terms
from variants.models import Work
from variants.solving import letters_for
from variants.surnames import Name, NameRefused


class HasAnother(Conflict):
    """The student has a paper for that work already, so the two must be merged."""


def confirm(paper: Paper, student: Student, by: str, *, new_link: bool = False) -> Paper:
    """Staff vouch that the paper is this student's. Raises `Conflict`."""
    with changing_student(student) as student, workflow.locked(paper) as current:
        if current.student_id == student.pk and not current.set_aside:
            return current
        _require_unmoved(current, paper)
        if own := _own(student, current.work):
            if own.latest_id or not current.latest_id:
                raise HasAnother(
                    f"{student} уже має таку роботу. Об’єднайте їх або відкладіть зайву."
                )
            _absorb(current, own, student, by)
        _attach(current, student, by, new_link=new_link)
    return current


def claimable(student: Student, held: Sequence[Paper]) -> list[Paper]:
    """Papers begun by surname that the student may take. `held` are those in their browser.

    One that fits a namesake too, or names no group, is offered only to a browser that holds it.
    """
    near = Q(likely_student=student) | Q(likely_student=None, pk__in=[paper.pk for paper in held])
    free = Paper.objects.filter(near, student=None, set_aside=False).prefetch_related("work")
    index, found = Index.around(free), []
    for paper in free:
        if paper.group_id:
            is_theirs = bool(paper.likely_student_id) or student in index.owners(paper)
        else:
            is_recent = paper.created_at >= student.group.year.began_at
            is_theirs = is_recent and answers_to(student, paper.name)
        found += [paper] if is_theirs else []
    if not found:
        return []
    cells = {cell.work.pk: cell for cell in Book(student.group, only=student).cells}
    return [
        paper
        for paper in found
        if paper.work_id not in cells
        or (_changes_no_mark(paper, cell := cells[paper.work_id]) and _keeps_to(cell.terms, paper))
    ]


def _keeps_to(terms: Terms, claimed: Paper) -> bool:
    """A surname's way in is no way round an assignment's times or its personal numbers."""
    first = claimed.first_submitted_at
    if not first:
        return not (terms.opens_at or terms.is_closed)
    return not (terms.why_disowned(claimed) or terms.had_own_draw(first))


def _changes_no_mark(claimed: Paper, standing: Standing) -> bool:
    papers = [paper for paper in (standing.paper, *standing.others) if paper]
    if standing.direct or any(paper.student_id and paper.latest_id for paper in papers):
        return False
    is_ruled = any(p.status in (Paper.Status.ACCEPTED, Paper.Status.FAILED) for p in papers)
    return not is_ruled or claimed == standing.paper


def claim(student: Student, paper_id: int, held: Sequence[Paper]) -> Paper:
    """The paper gets a new link, since whoever began it has the old one. Raises `Conflict`."""
    with changing_student(student) as student:
        if taken := student.papers.filter(pk=paper_id, set_aside=False).first():
            return taken
        paper = next((each for each in claimable(student, held) if each.pk == paper_id), None)
        if not paper:
            raise Conflict("Цю роботу вже не можна приєднати. Зверніться до викладача.")
        with workflow.locked(paper) as current:
            _require_unmoved(current, paper)
            if own := _own(student, current.work):
                _absorb(current, own, student, BY_STUDENT)
            _attach(current, student, BY_STUDENT, new_link=True)
    return current


def merge(kept: Paper, others: Sequence[Paper], student: Student | None, by: str) -> Paper:
    """`kept` gains what the `others` add to it, and becomes the one paper of the `student`."""
    with changing_student(student) if student else nullcontext(), workflow.locked(kept) as current:
        _require_unmoved(current, kept)
        own = _own(student, current.work) if student else None
        for other in {*others, *([own] if own else [])} - {current}:
            _absorb(current, other, student, by)
        if student and (current.student_id != student.pk or current.set_aside):
            _attach(current, student, by, new_link=False)
    return current


def set_aside(paper: Paper, by: str) -> None:
    with workflow.locked(paper) as current:
        if not current.set_aside:
            current.set_aside = True
            current.save()
            record_on_paper(current, by, "Роботу відкладено як зайву.")


def bring_back(paper: Paper, by: str) -> None:
    """If its student has another paper by now, it comes back unverified."""
    with workflow.locked(paper) as current:
        if current.set_aside:
            rival = (
                current.student if current.student and _own(current.student, current.work) else None
            )
            current.student, current.set_aside = None if rival else current.student, False
            current.save()
            if rival:
                Paper.objects.filter(pk=current.pk).update(likely_student=rival)
            record_on_paper(current, by, "Відкладену роботу повернуто до розгляду.")


def take_name(paper: Paper, student: Student, *, keep_variant: bool = False) -> None:
    """Give a locked paper the student's name. One that cannot be worked anew keeps its variant."""
    before = paper.lettered_name
    paper.surname, paper.given_name, paper.patronymic = parts(student.name)
    paper.name_rules, paper.variant_name = [], student.variant_name
    paper.save()
    if paper.edition.moved:
        return
    if paper.assigned_letters or _letters(paper.work, before) == due_letters(paper.work, student):
        return
    if not keep_variant:
        with suppress(Conflict, NameRefused, Refusal), transaction.atomic():
            workflow.revise(paper, recalculate=True)
            paper.refresh_from_db()
            return
    paper.variant_name = parts(before)
    paper.save()


def due_letters(work: Work, student: Student) -> str:
    """The letters that the list gives this student; empty if it gives none."""
    return _letters(work, student.lettered_name)


def has_foreign_variant(paper: Paper, student: Student) -> bool:
    if paper.edition.moved:
        return False
    due = due_letters(paper.work, student)
    own = _letters(paper.work, paper.lettered_name)
    return bool(due and not paper.assigned_letters and due != own)


def record_move(paper: Paper, by: str, *, left: int | None, was: str) -> None:
    """In the paper's history, and in the log of the group that no longer shows it."""
    text = f"Роботу перенесено до групи {paper.group}{f' (було: {was})' if was else ''}."
    record_on_paper(paper, by, text)
    if left:
        GroupEvent.objects.create(group_id=left, paper=paper, text=text, instructor_name=by)


def _attach(paper: Paper, student: Student, by: str, *, new_link: bool) -> None:
    was_named, left, was_in = str(paper), paper.group_id, paper.group_name
    new_link |= paper.student_id not in (None, student.pk)  # the other student has the old one
    paper.student, paper.set_aside = student, False
    paper.group, paper.typed_group = student.group, ""
    if new_link:
        paper.token = new_token()
    if not student.given_name and fits(paper.name, student.name):
        student.given_name, student.patronymic = paper.given_name, paper.patronymic
        student.save()
    take_name(paper, student)
    said = [
        "Студент приєднав роботу за особистим посиланням."
        if by == BY_STUDENT
        else f"Підтверджено, що роботу виконує {student}.",
        f"Було підписано: {was_named}." if was_named != str(paper) else "",
        "Старе посилання на роботу більше не діє." if new_link else "",
    ]
    record_on_paper(paper, by, " ".join(filter(None, said)))
    if left != student.group_id:
        record_move(paper, by, left=left, was=was_in)
    if by != BY_STUDENT and paper.latest and paper.latest.decision:
        mail.send_decision(student, paper.work)  # it was made while the paper was nobody's


def _absorb(kept: Paper, other: Paper, student: Student | None, by: str) -> None:
    """All passes to `kept` but the versions, with their files and decisions."""
    with workflow.locked(other) as spare:
        if spare.work_id != kept.work_id or spare.student not in (None, student):
            raise Conflict("Об’єднати можна лише однакові роботи одного студента.")
        if (spare.latest_id, spare.status) != (other.latest_id, other.status):
            raise Conflict("Одну з робіт щойно змінено. Перегляньте їх і повторіть дію.")
        for sheet in spare.worksheets.all():
            if twin := kept.worksheets.filter(problem=sheet.problem).first():
                sheet.attempts.update(sheet=twin)
                twin.typed = twin.typed or sheet.typed
                twin.helped = dict(
                    sorted([*sheet.helped.items(), *twin.helped.items()])
                )  # the most
                twin.solved_at = min(filter(None, [twin.solved_at, sheet.solved_at]), default=None)
                if not twin.unlocked_at:
                    twin.unlocked_at, twin.unlocked_by = sheet.unlocked_at, sheet.unlocked_by
                twin.save()
            else:
                spare.worksheets.filter(pk=sheet.pk).update(paper=kept)
        spare.remarks.update(paper=kept, version=kept.latest.version if kept.latest else 0)
        if kept.is_editable:
            spare.attachments.filter(versions=None).update(paper=kept, position=None)
        if first := spare.first_submitted_at:
            kept.first_submitted_at = min(kept.first_submitted_at or first, first)
            kept.save()
        spare.student, spare.set_aside = student, True
        spare.save()
        record_on_paper(
            spare, by, f"Об’єднано з роботою від {clock(kept.created_at)} і відкладено."
        )
        record_on_paper(kept, by, f"Приєднано дублікат від {clock(spare.created_at)}.")


def _own(student: Student, work: Work) -> Paper | None:
    return student.papers.filter(work=work, set_aside=False).first()


def _require_unmoved(current: Paper, shown: Paper) -> None:
    def identity(paper: Paper) -> tuple[object, ...]:
        return paper.student_id, paper.owner_id, paper.group_id, paper.search_key

    if identity(current) != identity(shown):
        raise Conflict("Цю роботу щойно змінено. Перегляньте її та повторіть дію.")


def _letters(work: Work, name: Name) -> str:
    try:
        return letters_for(work, name).letters
    except NameRefused:
        return ""
