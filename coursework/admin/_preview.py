"""A work's student page and PDF for any surname, open or not. Nothing is stored.

`variants` may not import the typesetting, so its admin of works gains this page here.
"""

from threading import Lock
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern
from django.utils.http import content_disposition_header

from calculations.core.refusal import Refusal
from calculations.typeset.pdf import RendererMissing, render_pdf
from coursework.calculating import calculate
from coursework.models import Edition, Paper
from coursework.report.compose import paper_html
from coursework.report.serving import file_name
from coursework.report.title import TitlePage
from coursework.student.worked import shown_edition
from coursework.workflow import name_fields
from variants.admin.pages import require
from variants.admin.works import WorkAdmin
from variants.models import Task, Work
from variants.surnames import NameRefused, parse_name

_EXAMPLE = "Рятувальник"  # the surname of the manuals' own examples
_RENDERING = Lock()  # the one PDF that is made in a request must not queue up web threads


class PreviewedWorkAdmin(WorkAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [self.route("preview", _preview, "view"), *super().get_urls()]


def _preview(request: HttpRequest, work: Work) -> HttpResponse:
    require(request, "view", Task)
    typed = request.GET.get("surname", _EXAMPLE)
    context: dict[str, Any] = {"work": work, "typed": typed}
    try:
        if not work.task_list:
            raise Refusal("У цій роботі ще немає завдань.")
        paper = Paper(work=work, **name_fields(parse_name(typed)))
        edition = calculate(paper)
        if request.GET.get("show") == "pdf":
            return _pdf(paper, edition)
    except (NameRefused, Refusal, RendererMissing) as refusal:
        context["refusal"] = str(refusal)
    else:
        closed = {task.position for task in edition.task_list}
        shown = shown_edition(edition, closed if request.GET.get("show") == "closed" else set())
        context |= {"paper": paper, "edition": edition, "shown": shown}
    return render(request, "admin/variants/work/preview.html", context)


def _pdf(paper: Paper, edition: Edition) -> HttpResponse:
    if not _RENDERING.acquire(blocking=False):
        raise Refusal("Зараз створюється інший зразок PDF. Спробуйте за кілька секунд.")
    try:
        content = render_pdf(paper_html(TitlePage.of(paper), edition))
    finally:
        _RENDERING.release()
    response = HttpResponse(content, content_type="application/pdf")
    name = file_name("Зразок", paper.work.kind, paper.surname)
    response["Content-Disposition"] = content_disposition_header(False, name) or ""
    return response


admin.site.unregister(Work)
admin.site.register(Work, PreviewedWorkAdmin)
