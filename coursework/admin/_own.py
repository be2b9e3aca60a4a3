"""The staff's pages for a student's files, the weights of tasks and the defence."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path, reverse
from django.views.decorators.http import require_safe

from calculations.core.numbers import parse_number
from coursework._own import files, suggestion
from coursework.admin.navigation import find_paper, screen_url
from coursework.admin.pages import page
from coursework.desk import _defence
from coursework.models import Paper, StudyGroup
from coursework.models._own import Weights
from variants.models import Work

_MOST_DRAWS = 999
_TICKETS_A_PAGE = 60


class WeightsForm(forms.Form):
    def __init__(self, paper: Paper, user: Any, data: Any = None) -> None:
        super().__init__(data)
        tasks = (paper.latest or paper).edition.task_list
        weights = suggestion.weights_of(user, paper.work, [task.number for task in tasks])
        self.numbers = {f"task-{task.position}": task.number for task in tasks}
        for task in tasks:
            self.fields[f"task-{task.position}"] = forms.CharField(
                label=f"{task.number}. {task.title}",
                initial=weights[task.number],
                required=False,
                widget=forms.TextInput({"inputmode": "numeric", "autocomplete": "off"}),
            )

    def clean(self) -> dict[str, Any]:
        weights = {}
        for field, number in self.numbers.items():
            weight = parse_number(self.cleaned_data.get(field, "").removesuffix("%"))
            if weight is None or not weight.is_integer() or not 0 <= weight <= 100:
                self.add_error(field, "Введіть ціле число від 0 до 100.")
            else:
                weights[number] = int(weight)
        if not self.errors and not any(weights.values()):
            raise forms.ValidationError("Хоча б одне завдання повинно мати вагу, більшу за нуль.")
        return weights


def weights(request: HttpRequest, paper_id: int) -> HttpResponse:
    paper = find_paper(request, paper_id, to="change")
    form = WeightsForm(paper, request.user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        Weights.objects.update_or_create(
            instructor_id=request.user.pk,
            work=paper.work,
            defaults={"by_number": form.cleaned_data},
        )
        messages.success(request, "Ваги збережено для всіх студентів цієї роботи.")
        return redirect(screen_url(request, paper.pk))
    context = {"form": form, "paper": paper, "back": screen_url(request, paper.pk)}
    return page(request, "weights", "Ваги завдань", context | {"rule": vars(suggestion)})


@require_safe
def file(request: HttpRequest, paper_id: int, file_id: int) -> HttpResponse:
    found = get_object_or_404(find_paper(request, paper_id).attachments, pk=file_id)
    return files.response(found, framed="view" in request.GET)


@require_safe
def paper_defence(request: HttpRequest, paper_id: int) -> HttpResponse:
    paper = find_paper(request, paper_id)
    context = {"paper": paper, "group": paper.group, "back": screen_url(request, paper.pk)}
    return _defence_page(request, paper.work, [paper], context)


@require_safe
def group_defence(request: HttpRequest, group_id: int, work_id: int) -> HttpResponse:
    group = get_object_or_404(StudyGroup.objects.visible_to(request.user), pk=group_id)
    if not request.user.has_perm("coursework.view_paper"):
        raise PermissionDenied
    work = get_object_or_404(Work, pk=work_id)
    back = reverse("admin:coursework_studygroup_changelist")
    return _defence_page(
        request, work, _defence.of_group(group, work), {"group": group, "back": back}
    )


def _defence_page(
    request: HttpRequest, work: Work, papers: list[Paper], context: dict[str, Any]
) -> HttpResponse:
    typed = request.GET.get("set", "")
    draw = int(typed) if typed.isascii() and typed.isdigit() and 0 < len(typed) < 4 else 1
    sheet = Paginator(papers, _TICKETS_A_PAGE).get_page(request.GET.get("page"))
    context |= {
        "work": work,
        "sheet": sheet,
        "tickets": [_defence.ticket(paper, draw) for paper in sheet],
        "draw": draw,
        "next_draw": draw % _MOST_DRAWS + 1,
        "with_answers": request.GET.get("answers") != "no",
    }
    return page(request, "defence", "Запитання до захисту", context)


app_name = "own"
urlpatterns = [
    path(route, admin.site.admin_view(view), name=name)
    for route, view, name in (
        ("papers/<int:paper_id>/weights/", weights, "weights"),
        ("papers/<int:paper_id>/files/<int:file_id>/", file, "file"),
        ("papers/<int:paper_id>/defence/", paper_defence, "defence"),
        ("groups/<int:group_id>/works/<int:work_id>/defence/", group_defence, "group-defence"),
    )
]
