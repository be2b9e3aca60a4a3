"""What a student does to a paper. Calculating happens before the transaction."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from django.db import transaction

from calculations.core.refusal import Refusal
from calculations.core.sheet import Detail
from calculations.models import Run
from coursework import corrections, dealing, quota
from coursework.calculating import (
    NO_TASKS,
    calculate,
    fitting_readings,
    paper_letters,
    tables_changed,
)
from coursework.conflict import Conflict
from coursework.models import AcademicYear, Edition, Paper, Pdf, Student, Submission, WorkedTask
from coursework.report import queue
from coursework.report.blueprint import Blueprint
from coursework.report.making import is_drawn
from coursework.standing.terms import Terms, hold_terms
from variants.models import Work
from variants.surnames import Name, NameRefused

HANDED_IN = "Роботу вже здано, тому змінити її не можна."
OVERTAKEN = (
    "Поки ця сторінка була відкрита, роботу змінено, тому її ще не здано. "
    "Перевірте дані й натисніть кнопку ще раз."
)
_CHANGED = "Роботу щойно змінено в іншому вікні. Перегляньте її та повторіть дію."
_LISTED_ONLY = "Цю роботу виконують лише за особистим посиланням. Попросіть його у викладача."
_NO_FILES = "Спершу додайте свої файли: цю роботу здають разом із фото зошита або документом."
_GROUP_FIELDS = ("group", "typed_group")
_NAME_FIELDS = ("surname", "given_name", "patronymic")


@contextmanager
def locked(paper: Paper) -> Iterator[Paper]:
    """A transaction, and the paper as it is now, which nobody else can change until it ends.

    Raises `Conflict` for a paper that is deleted or archived.
    """
    with _lock(paper) as current:
        if current.is_archived:
            raise Conflict(current.why_shelved)
        yield current


def start(work: Work, name: Name, *, student: Student | None = None) -> Paper:
    """A new draft, or the one paper that a listed `student` already has for the work.

    Raises `Conflict`, `NameRefused` or `Refusal`.
    """
    paper = Paper(work=work, **name_fields(name))
    if student:
        own = student.papers.filter(work=work, set_aside=False)
        if found := own.first():
            return found
        paper.student, paper.group = student, student.group
        paper.variant_name = student.variant_name
    elif Terms(work).listed_only:
        raise Conflict(_LISTED_ONLY)
    paper.held_terms = paper.terms
    _require_active(paper)
    _deal(paper)
    edition = calculate(paper, quickly=True)
    paper.held_terms, paper.year = None, AcademicYear.current()
    with transaction.atomic(), quota_of(paper), quota.spending("drafts"):
        if student and not Student.objects.select_for_update().filter(pk=student.pk).first():
            raise Conflict("Це посилання більше не діє.")
        if student and (found := own.first()):  # another device was quicker
            return found
        edition.store()
        paper.edition = edition
        paper.save()
    return paper


def name_fields(name: Name) -> dict[str, Any]:
    return {
        "surname": name.surname,
        "given_name": name.given_name,
        "patronymic": name.patronymic,
        "name_rules": list(name.rules),
    }


def revise(paper: Paper, *, recalculate: bool = False, **changes: Any) -> Paper:
    """Change fields of a draft or a returned paper, and return the paper as stored.

    It is worked out again if asked, or if the changes give it other letters or readings.
    Only staff change the group of a paper that was ever handed in, or a listed student's name.
    Raises `Conflict`, `NameRefused` or `Refusal`, and then changes nothing.
    """
    wanted = Paper.objects.select_related("work").get(pk=paper.pk)
    before = _variant_basis(wanted)
    readings = wanted.readings
    for field, value in changes.items():
        setattr(wanted, field, value)
    if before != _variant_basis(wanted) and wanted.terms.takes_draw(wanted):
        recalculate |= wanted.readings != readings or not wanted.edition.moved
    elif before != _variant_basis(wanted):
        letters, edition = paper_letters(wanted), wanted.edition
        recalculate |= (letters.letters, list(letters.rules)) != (edition.letters, edition.rules)
        recalculate |= wanted.readings != readings
    new_edition = None
    if recalculate:
        _deal(wanted)
        wanted.readings = changes["readings"] = fitting_readings(wanted)
        new_edition = calculate(wanted, quickly=True)
    with locked(paper) as current:
        if not current.is_editable:
            raise Conflict(HANDED_IN)
        _require_active(current)
        if current.edition_id != wanted.edition_id:
            raise Conflict(_CHANGED)
        _admit(current, wanted, changes)
        for field, value in changes.items():
            setattr(current, field, value)
        if new_edition:
            _replace_edition(current, new_edition)
        else:
            current.save()
    return current


def follow_variant(paper: Paper) -> bool:
    """Work a listed student's draft again, in place, if it is due other numbers; says if it was.

    So an assignment that opens, a transfer or a new draw reaches a draft when it is next opened.
    """
    if not (paper.student_id and paper.is_editable):
        return False
    if not paper.terms.is_behind(paper) or paper.why_shelved:
        return False
    try:
        revise(paper, recalculate=True)
    except (Conflict, NameRefused, Refusal):  # it stays as it is, and can still be read
        return False
    finally:
        paper.refresh_from_db()
    return True


def apply_corrections(paper: Paper) -> list[str]:
    """Work a draft again, in place, if a calculator has since been corrected in its numbers.

    Returns the numbers of the tasks whose results changed. The student's sheets are kept.
    """
    if not paper.is_editable or corrections.drift(paper.edition) != Edition.Drift.NUMBERS:
        return []
    if paper.why_shelved:
        return []
    old = paper.edition
    new = corrections.reworked(old, Detail(extras=paper.work.extras))
    numbers = corrections.corrected_numbers(old, new)
    with locked(paper) as current:
        if current.is_editable and current.edition_id == old.pk:
            current.readings = {
                task.number: kept
                for task in new.task_list
                if (kept := current.readings.get(task.number))
                and kept.keys() <= task.run.inputs.keys()
            }
            _replace_edition(current, new)
    paper.refresh_from_db()
    return numbers


def is_outdated(paper: Paper, edition: Edition | None = None) -> bool:
    """Whether today's tables or calculators would give anything else, if only in words."""
    edition = edition or paper.edition
    return tables_changed(paper.work, edition) or bool(corrections.drift(edition))


def current_pdf(paper: Paper) -> Pdf | None:
    """The PDF that shows the paper as it stands, if one has been asked for."""
    if not paper.is_editable:
        return paper.latest.pdf if paper.latest else None
    return _pdf_of(paper, Blueprint.of(paper)) if paper.pdf_id else None


def request_pdf(paper: Paper) -> Pdf:
    """Queue the paper's PDF, and its drawings if it has any, unless they are made or queued.

    Raises `Conflict` or `QueueFull`.
    """
    if pdf := current_pdf(paper):
        queue.retry(pdf)
        return pdf
    queue.ensure_room()
    with _lock(paper) as current, quota_of(current):
        if current.latest and not current.is_editable:
            return current.latest.pdf
        blueprint = Blueprint.of(current)
        return _pdf_of(current, blueprint) or _attach_pdf(current, blueprint, made_from=paper)


def request_file(paper: Paper, kind: Pdf.Kind, version: Submission | None = None) -> Pdf:
    """Queue the Word document or the drawings of a version, or of the paper as it stands.

    Raises `Conflict` or `QueueFull`.
    """
    version = version or (None if paper.is_editable else paper.latest)
    report = version.pdf if version else request_pdf(paper)
    with _lock(paper) as current, quota_of(current):
        if file := report.companions.filter(kind=kind).first():
            queue.retry(file)
            return file
        if not version and current_pdf(current) != report:
            raise Conflict(_CHANGED)
        queue.ensure_room()
        recipe = (Blueprint.frozen_in(version) if version else Blueprint.of(current)).recipe
        return queue.add("", report.fingerprint, recipe=recipe, kind=kind, report=report)


def has_drawings(edition: Edition) -> bool:
    return any(is_drawn(task.calculator) for task in edition.briefs)


def hand_in(paper: Paper, *, reply: str = "", as_seen: bool = False) -> Submission:
    """Freeze the paper as its next version. Handing in again returns the same version.

    `reply` is the student's word to the instructor. Raises `Conflict`; with `as_seen`, also if a
    version has been handed in and returned since `paper` was read.
    """
    apply_corrections(paper)
    with locked(paper) as current, quota_of(current):
        if current.latest and not current.is_editable:
            return current.latest
        if as_seen and current.latest_id != paper.latest_id:
            raise Conflict(OVERTAKEN)
        hold_terms(current)  # anew: a mark or a close may have come while this waited for the lock
        _require_active(current)
        if not current.edition.briefs:  # an earlier release let it be calculated
            raise Conflict(NO_TASKS)
        if not current.student_id and current.terms.listed_only:
            raise Conflict(_LISTED_ONLY)
        files = list(current.attachments.filter(removed=False)) if current.student_id else []
        if current.work.requires_files and not files:
            raise Conflict(_NO_FILES if current.student_id else _LISTED_ONLY)
        with quota.spending("hand-ins") as share:
            blueprint = Blueprint.of(current)
            pdf = _pdf_of(current, blueprint) or _attach_pdf(
                current, blueprint, made_from=paper, urgent=True
            )
            for file in (pdf, *pdf.companions.filter(kind=Pdf.Kind.DRAWINGS)):
                queue.hurry(file, share=share)
            submission = _freeze(current, blueprint, pdf, reply)
            if files:
                submission.attachments.add(*files)
    return submission


def discard_unused(*, edition_id: int | None = None, pdf_id: int | None = None) -> None:
    """Delete an edition or a PDF unless a paper or a submitted version still refers to it."""
    if pdf_id:
        Pdf.objects.filter(pk=pdf_id, papers=None, submissions=None).delete()
    if not edition_id or Paper.objects.filter(edition=edition_id).exists():
        return
    if not Submission.objects.filter(edition=edition_id).exists():
        runs = WorkedTask.objects.filter(edition=edition_id).values("run")
        Run.objects.filter(pk__in=runs).only("pk").delete()
        Edition.objects.filter(pk=edition_id).delete()


@contextmanager
def _lock(paper: Paper) -> Iterator[Paper]:
    """Terms that the paper holds are not read again, to keep the transaction short."""
    with transaction.atomic():
        if not (current := Paper.objects.select_for_update().filter(pk=paper.pk).first()):
            raise Conflict("Цю роботу видалено.")
        if Paper.edition.is_cached(paper) and current.edition_id == paper.edition.pk:
            current.edition = paper.edition  # it never changes, and may have its tasks read
        if (held := paper.held_terms) and held.is_of(paper) and _place(current) == _place(paper):
            current.work, current.group, current.student = held.work, held.group, held.student
            current.held_terms = held
        yield current


def _place(paper: Paper) -> tuple[int | None, ...]:
    return paper.work_id, paper.group_id, paper.student_id


def quota_of(paper: Paper) -> AbstractContextManager[None]:
    """A listed student is not held to what others at their address have stored."""
    return quota.sender("") if paper.student_id else nullcontext()


def _deal(paper: Paper) -> None:
    """For a student who was enrolled, or a task that was added, after the group's draw."""
    terms = paper.terms
    if paper.student and terms.takes_draw(paper) and not dealing.is_whole(terms.draw, paper.work):
        dealing.deal(paper.work, [paper.student])
        paper.held_terms = None


def _require_active(paper: Paper) -> None:
    if reason := paper.why_shelved:
        raise Conflict(reason)


def _variant_basis(paper: Paper) -> tuple[object, ...]:
    name = paper.name if paper.work.continue_with_name else (paper.surname, paper.name_rules)
    names = name, paper.variant_name
    return *names, paper.readings, paper.assigned_letters, paper.assignment_reason


def _admit(current: Paper, wanted: Paper, changes: dict[str, Any]) -> None:
    """Refuse what would take the paper out of its instructor's records, and log a new name."""
    changed = {field for field, value in changes.items() if getattr(current, field) != value}
    if current.student_id and changed & {*_GROUP_FIELDS, *_NAME_FIELDS}:
        raise Conflict("Ім’я та групу взято зі списку групи. Змінити їх може лише викладач.")
    if current.first_submitted_at and changed.intersection(_GROUP_FIELDS):
        raise Conflict("Роботу вже здавали, тому перенести її до іншої групи може лише викладач.")
    if current.first_submitted_at and changed.intersection(_NAME_FIELDS):
        text = f"Ім’я в роботі змінено: було {current}, стало {wanted}."
        current.interventions.create(text=text, instructor_name="Студент")


def _replace_edition(current: Paper, new: Edition) -> None:
    """A sheet follows its task if the inputs differ only by ones that a calculator has gained."""
    superseded = current.edition
    new.store()
    for was, now in zip(superseded.task_list, new.task_list, strict=False):
        gained = was.problem != now.problem and corrections.same_givens(was.run, now.run)
        if gained and not current.worksheets.filter(problem=now.problem).exists():
            current.worksheets.filter(problem=was.problem).update(problem=now.problem)
    current.edition, current.held_terms = new, None  # numbers may have been dealt for it
    current.save()
    discard_unused(edition_id=superseded.pk)


def _freeze(current: Paper, blueprint: Blueprint, pdf: Pdf, reply: str) -> Submission:
    submission = Submission.objects.create(
        paper=current,
        version=current.latest.version + 1 if current.latest else 1,
        edition_id=current.edition_id,
        pdf=pdf,
        student=str(current),
        group_name=current.group_name,
        title_page=vars(blueprint.title),
        makeup=vars(blueprint.makeup),
        reply=reply,
    )
    current.status, current.latest = Paper.Status.SUBMITTED, submission
    current.submitted_at = submission.submitted_at
    current.first_submitted_at = current.first_submitted_at or submission.submitted_at
    moments = ["submitted_at", "first_submitted_at", "updated_at"]
    is_unproved = current.likely_student_id and submission.version == 1
    if is_unproved and Terms(current.work, current.group, current.owner).why_disowned(current):
        moments.append("likely_student")
        current.likely_student = None
    current.save(update_fields=["status", "latest", *moments])
    return submission


def _pdf_of(draft: Paper, blueprint: Blueprint) -> Pdf | None:
    return draft.pdf if draft.pdf and draft.pdf.fingerprint == blueprint.fingerprint else None


def _as_shown(paper: Paper) -> tuple[object, ...]:
    """What its own row puts in a report."""
    return paper.edition_id, str(paper), paper.lettered_name.surname, paper.group_name


def _attach_pdf(
    current: Paper, blueprint: Blueprint, *, made_from: Paper, urgent: bool = False
) -> Pdf:
    if not made_from.has_details:
        raise Conflict("Спершу вкажіть ім’я та групу для титульної сторінки.")
    if _as_shown(current) != _as_shown(made_from):
        raise Conflict(_CHANGED)
    superseded, fingerprint, recipe = current.pdf_id, blueprint.fingerprint, blueprint.recipe
    current.pdf = pdf = queue.add("", fingerprint, urgent=urgent, recipe=recipe)
    if has_drawings(current.edition):
        kind = Pdf.Kind.DRAWINGS
        queue.add("", fingerprint, urgent=urgent, recipe=recipe, kind=kind, report=pdf)
    current.save(update_fields=["pdf", "updated_at"])
    discard_unused(pdf_id=superseded)
    return pdf
