"""A listed student's own page."""

from dataclasses import dataclass
from functools import wraps
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.core.refusal import Refusal
from coursework import quota, workflow
from coursework.conflict import Conflict
from coursework.models import Paper, Student
from coursework.pages import View
from coursework.roster import linking, people
from coursework.roster.forms import NameField
from coursework.roster.log import BY_STUDENT, clock
from coursework.standing.book import Book
from coursework.standing.matching import fits
from coursework.standing.rules import Standing, ranked
from coursework.standing.terms import Terms
from coursework.student import memory
from variants.models import Work
from variants.surnames import Name, NameRefused

_MOST_CLAIMS = 5  # for one work: a stranger may begin any number under a name
_HANDED_IN_ELSEWHERE = (
    "Таку роботу вже здано під вашим ім’ям. Якщо її здали ви, не виконуйте її знову: поверніться "
    "на особисту сторінку й натисніть «Це моя робота»."
)
_CLAIMED = "Роботу приєднано до вашої сторінки. Її старе посилання більше не діє."


@dataclass(frozen=True)
class _Card:
    cell: Standing
    can_start: bool
    claims: list[Paper]


class _NameForm(forms.Form):
    """For a list that has only a surname or initials."""

    given_name = NameField(label="Ім’я")
    patronymic = NameField(label="По батькові", required=False)

    def __init__(self, student: Student, data: Any = None) -> None:
        super().__init__(data)
        self.student = student

    def name(self) -> Name:
        data, known = self.cleaned_data, self.student
        return Name(known.surname, data["given_name"], data["patronymic"] or known.patronymic)

    def clean(self) -> dict[str, Any]:
        if not self.errors and _is_short(self.name()):
            self.add_error("given_name", "Напишіть ім’я повністю.")
        elif not self.errors and not fits(self.name(), self.student.name):
            self.add_error(
                "given_name", f"Ім’я не збігається з ініціалами у списку: {self.student}"
            )
        return self.cleaned_data


def _changes(view: View) -> View:
    """Give the view the student behind the token; what cannot be done is said on their page."""

    @require_POST
    @wraps(view)
    def wrapper(request: HttpRequest, token: str) -> HttpResponse:
        student = _find(token)
        try:
            if reason := _why_shelved(student):
                raise Conflict(reason)
            with quota.sender(""):
                return memory.note_link(request, view(request, student), student)
        except Conflict as conflict:
            messages.warning(request, str(conflict))
        except NameRefused as refusal:
            messages.warning(request, f"{refusal} Ім’я у списку групи може змінити викладач.")
        except Refusal as refusal:
            messages.warning(request, f"{refusal.message} Повідомте про це викладача.")
        return redirect(student)

    return wrapper


@require_safe
def personal_page(request: HttpRequest, token: str) -> HttpResponse:
    student = _find(token)
    return memory.note_link(request, _page(request, student, _NameForm(student)), student)


@_changes
def start(request: HttpRequest, student: Student) -> HttpResponse:
    """To the student's one paper. A hand-in under their name is never silently begun again."""
    code = request.POST.get("work", "")
    if own := student.papers.filter(work__slug=code, set_aside=False).first():
        return redirect(own)
    offered = Work.objects.offered().filter(slug=code).first()
    work = offered or Work.objects.filter(slug=code).first()
    terms = Terms(work, student.group, student) if work else None
    if not (work and terms and terms.may_start(is_offered=bool(offered))):
        raise Conflict(_why_unavailable(terms))
    if terms.direct_mark:
        raise Conflict("За цю роботу вже є остаточне рішення викладача.")
    if "anew" not in request.POST:
        held = memory.remembered(request)
        found = [each for each in linking.claimable(student, held) if each.work_id == work.pk]
        if len(found) == 1 and found[0] in held:
            return _claimed(request, student, found[0].pk)
        if any(paper.latest_id for paper in found):
            messages.warning(request, _HANDED_IN_ELSEWHERE)
    return redirect(workflow.start(work, student.name, student=student))


@_changes
def claim(request: HttpRequest, student: Student) -> HttpResponse:
    number = request.POST.get("paper", "")[:18]
    return _claimed(request, student, int(number) if number.isdecimal() else 0)


@_changes
def complete_name(request: HttpRequest, student: Student) -> HttpResponse:
    form = _NameForm(student, request.POST)
    if not _is_short(student.name):
        if form.is_valid() and form.name() == student.name:  # it was sent twice
            return redirect(student)
        raise Conflict("Ім’я взято зі списку групи. Змінити його може лише викладач.")
    if not form.is_valid():
        return _page(request, student, form)
    people.rename(student, form.name(), BY_STUDENT, keep_variant=bool(student.variant_name))
    messages.success(request, "Ім’я збережено.")
    return redirect(student)


def _claimed(request: HttpRequest, student: Student, paper_id: int) -> HttpResponse:
    paper = linking.claim(student, paper_id, memory.remembered(request))
    messages.success(request, _CLAIMED)
    return redirect(paper)


def _page(request: HttpRequest, student: Student, form: _NameForm) -> HttpResponse:
    book, shelved = Book(student.group, only=student, unverified=False), _why_shelved(student)
    claims = [] if shelved else linking.claimable(student, memory.remembered(request))
    claims = ranked(claims)
    cards = [
        _Card(
            cell,
            not (shelved or cell.paper or cell.direct)
            and cell.terms.may_start(is_offered=cell.work.pk in book.offered),
            [paper for paper in claims if paper.work_id == cell.work.pk][:_MOST_CLAIMS],
        )
        for cell in book.cells
    ]
    closed = {paper.work_id: paper.work for paper in claims if paper.work_id not in book.works}
    for work in closed.values():
        own = [paper for paper in claims if paper.work_id == work.pk][:_MOST_CLAIMS]
        cards.append(_Card(Standing(Terms(work, None, student)), False, own))
    context = {
        "student": student,
        "shelved": shelved,
        "cards": [c for c in cards if c.can_start or c.claims or _has_news(c.cell)],
        "form": form if _is_short(student.name) and not shelved else None,
        "gets_mail": settings.MAIL_IS_ON and student.email,
    }
    return render(request, "student/personal.html", context)


def _has_news(cell: Standing) -> bool:
    return bool(cell.paper or cell.direct or cell.due_at or cell.terms.assignment)


def _find(token: str) -> Student:
    return get_object_or_404(Student.objects.select_related("group__year"), token=token)


def _is_short(name: Name) -> bool:
    return not name.given_name or name.given_name.endswith(".")


def _why_shelved(student: Student) -> str:
    if student.group.year.closed_at:
        return "Навчальний рік закрито, тому роботи можна лише переглядати."
    if student.withdrawn_at:
        return "Вас немає в чинному списку групи, тому роботи можна лише переглядати."
    return ""


def _why_unavailable(terms: Terms | None) -> str:
    """Only the words: `Terms.may_start` decides."""
    if terms and terms.opens_at:
        return f"Ця робота відкриється {clock(terms.opens_at)}."
    if terms and terms.is_closed:
        return "Прийом цієї роботи закрито. Більше часу може дати викладач."
    return "Ця робота недоступна. Оберіть роботу зі списку."
