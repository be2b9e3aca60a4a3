"""Markup, template syntax and formulas in every text field stay text wherever they come out."""

import io
import re
import zipfile
from html import escape

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from coursework import workflow
from coursework.models import Paper, StudyGroup
from coursework.roles import ADMINISTRATORS
from tests.support.marking import send
from tests.support.papers import draft, render_queued, submitted
from tests.support.roster import attach_photo, enrolled
from tests.support.routes import all_routes
from tests.support.staff import assign, client_of, decide, sheets, staff, url
from variants.models import Institution, Work

# Each fits the shortest field but a task's number.
TEXTS = {
    "html": "\"'><u id=x>x</u>&amp;",
    "template": "{{7|add:70}}{%now 'Y'%}{0}%s",
    "report": "$x_1$[[ref:a]][[source:NO|]]@",
    "formula": "=1+1;@SUM(A1)/../..\\x:*",
}

_ONLY_HTML_IS_QUICK = pytest.mark.parametrize(
    "text",
    [
        pytest.param(text, id=name, marks=() if name == "html" else pytest.mark.slow)
        for name, text in TEXTS.items()
    ],
)


def fill_text_fields(record, text, skip=()):
    for field in record._meta.fields:
        free = field.get_internal_type() == "CharField" and not field.choices
        if free and field.editable and field.name not in skip:
            setattr(record, field.name, text[: field.max_length])
    record.save()


@pytest.fixture(params=TEXTS.values(), ids=TEXTS)
def text(request):
    return request.param


@pytest.fixture
def administrator(text, db):
    user = staff("admin", text, role=ADMINISTRATORS)
    User.objects.update(first_name=text)
    return client_of(user)


@pytest.fixture
def paper(short_work, text, administrator):
    """Handed in twice and marked, with `text` wherever anybody may type."""
    fill_text_fields(Institution.objects.get(), text)
    fill_text_fields(short_work, text, skip=["slug"])
    task = short_work.tasks.get()
    task.rows[0] |= {"label": text, "note": text, "unconfirmed": text}
    task.errata = {"W": text}
    fill_text_fields(task, text, skip=["calculator"])
    work = Work.objects.get(pk=short_work.pk)
    group = StudyGroup.objects.create(name=text)
    paper = submitted(work, group=group)
    Paper.objects.update(student=enrolled(group, "Рятувальник Тарас"))
    assert assign(administrator, paper, letters="Коваль", reason=text).status_code == 302
    paper = Paper.objects.get(pk=paper.pk)
    send(Client(), paper, {"W": text}, "save")
    attach_photo(paper, f"{text}.jpg")
    workflow.hand_in(paper)
    assert decide(administrator, paper, mark="90", comment=text).status_code == 302
    workflow.hand_in(draft(work, "Шевченко", typed_group=text[:-2] + "я"))
    Client().post(
        "/catalogue/steel-beam-check/", {"steel": "C500", "span": 5, "load": 9, "profile": 20}
    )
    return Paper.objects.get(pk=paper.pk)


def assert_inert(page, where):
    assert "<u id" not in page, where
    assert not re.search(r"77(20\d\d|\{%)", page), where


@pytest.mark.sweep
@_ONLY_HTML_IS_QUICK
def test_every_page_shows_it_as_typed(paper, text, administrator):
    render_queued()
    shown = set()
    for route in all_routes(paper):
        response = administrator.get(route.url)
        assert response.status_code < 500, route
        if response.get("Content-Type", "").startswith("text/html"):
            assert_inert(response.text, route)
            if escape(text) in response.text:
                shown.add(route.name)
    wanted = {"paper", "worksheet", "admin:coursework_paper_change", "admin:variants_task_change"}
    assert wanted <= shown


@pytest.mark.sweep
def test_a_refused_form_gives_it_back_as_text(paper, text, administrator):
    link = draft(paper.work, "Бондар").get_absolute_url()
    forms = {
        "/": {"work": paper.work.slug, "surname": text},
        link: dict.fromkeys(["surname", "given_name", "patronymic", "typed_group"], text),
        "/catalogue/rc-slab/": dict.fromkeys(["degree", "concrete", "h", "theta_zones"], text),
        reverse("admin:login"): {"username": text, "password": "x"},
    }
    for address, typed in forms.items():
        page = Client().post(address, typed).text
        assert_inert(page, address)
        assert escape(text) in page, address
    found = administrator.get(reverse("admin:coursework_paper_changelist"), {"q": text})
    assert_inert(found.text, "search")


@pytest.mark.render
@_ONLY_HTML_IS_QUICK
def test_the_pdf_prints_it_as_typed(paper, text):
    Paper.objects.exclude(pk=paper.pk).get().latest.pdf.body.delete()  # not worth rendering
    render_queued(real=True)
    response = Client().get(reverse("report", args=[paper.token]))
    pages = [
        "".join(page.extract_text().split())
        for page in PdfReader(io.BytesIO(response.content)).pages
    ]
    typed = "".join(text.split())
    assert pages[0].count(typed) >= 8  # faculty, department, discipline, topic, group, …
    assert f"Причиназаміниваріанта:{typed}" in "".join(pages).replace("‐", "")
    assert not re.search(r'[<>"\\/:*]', response["Content-Disposition"].partition("''")[2])


def test_spreadsheets_hold_it_as_text_and_archive_names_are_plain(paper, text, administrator):
    render_queued()
    key = {"work": paper.work.slug, "text": f"Коваль\n{text}\nБойко"}
    books = [
        administrator.get(url("marks", paper.group)),
        administrator.get(reverse("admin:variants_task_export", args=[paper.work.tasks.get().pk])),
        administrator.post(reverse("admin:coursework_paper_answer_key"), key),
    ]
    for response in books:
        cells = [c for rows in sheets(response.getvalue()).values() for row in rows for c in row]
        assert any(text in cell for cell in cells if isinstance(cell, str))
    archive = administrator.get(url("reports", paper.group)).getvalue()
    report, photo = zipfile.ZipFile(io.BytesIO(archive)).namelist()
    for name in (report, photo):
        assert "Рятувальник Тарас" in name
        assert not re.search(r'[<>"\\:*?|]|\.\.|^/', name)
