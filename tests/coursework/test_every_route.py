"""Each route, as the owner, another student, two instructors and a stranger."""

import pytest
from django.db import transaction
from django.test import Client

from coursework.models import Paper, StudyGroup
from tests.desk.staff import client_of, staff
from tests.support.papers import draft, render_queued, submitted
from tests.support.routes import all_routes

SURNAME = "Рятувальник"
PUBLIC = {"home", "forget", "catalogue", "calculator", "health", "admin:login", "admin:logout"}
SWITCHED_OFF = "admin:view_on_site"
ADMINISTRATORS_ONLY = (
    *("auth_user", "variants_institution", "variants_undo", "_add", "_delete"),
    *("_copy", "_confirm", "_move", "_import"),
)


@pytest.fixture
def paper(control):
    control.tasks.exclude(number__in=["2.1", "2.4"]).delete()
    paper = submitted(control, SURNAME, group=StudyGroup.objects.create(name="ПБ-21"))
    typed = {"steel": "C500", "span": "5", "load": "20", "profile": "20"}
    Client().post(Client().post("/catalogue/steel-beam-check/", typed).url + "report.pdf")
    render_queued()
    return paper


@pytest.fixture
def people(paper):
    """Each role as a function that opens a browser, since one of the routes logs out."""
    own = staff("own", "Коваленко", groups=[paper.group])
    other = staff("other", "Бондар", groups=[StudyGroup.objects.create(name="ЦЗ-31")])
    classmate = draft(paper.work, "Шевченко", group=paper.group)

    def holding(token):
        client = Client()
        client.cookies["works"] = token
        return client

    return {
        "owner": lambda: holding(paper.token),
        "another student": lambda: holding(classmate.token),
        "stranger": Client,
        "instructor": lambda: client_of(own),
        "another instructor": lambda: client_of(other),
    }


def visit(open_browser, method, url):
    """(status, everything that came back); whatever the request changed is undone."""
    with transaction.atomic():
        response = getattr(open_browser(), method)(url)
        body = response.getvalue().decode(errors="replace") + str(response.headers)
        transaction.set_rollback(True)
    return response.status_code, body


@pytest.mark.parametrize("role", ["owner", "another student", "stranger"])
def test_students_and_strangers_are_sent_to_log_in_on_every_staff_route(paper, people, role):
    routes = [(n, url) for n, url in all_routes(paper) if ":" in n and n not in PUBLIC]
    assert len(routes) > 45
    for name, url in routes:
        for method in ("get", "post"):
            status, body = visit(people[role], method, url)
            if name == SWITCHED_OFF:
                assert status == 404
            else:
                assert (status, "/admin/login/" in body) == (302, True), (name, method)


@pytest.mark.parametrize("role", ["another student", "stranger", "another instructor"])
def test_no_route_tells_an_outsider_anything_of_the_work(paper, people, role):
    for name, url in all_routes(paper):
        for guess in {url.replace(paper.token, key) for key in (str(paper.pk), "A" * 32)}:
            for method in ("get", "post"):
                status, body = visit(people[role], method, guess)
                assert status < 500, (name, method)
                assert paper.token not in body, (name, method)
                assert f"{SURNAME} Тарас" not in body, (name, method)
                if paper.token in url:
                    assert status in (404, 405), (name, method)


def test_the_owner_reaches_every_page_behind_the_link(paper, people):
    routes = [(name, url) for name, url in all_routes(paper) if paper.token in url]
    assert len(routes) >= 10
    for name, url in routes:
        expected = 405 if name in ("recalculate", "hand-in") else 200
        expected = 302 if name == "document" else expected  # it is asked for, not yet made
        assert visit(people["owner"], "get", url)[0] == expected, name


def test_only_the_groups_instructor_reaches_its_papers_and_exports(paper, people):
    for name, url in all_routes(paper):
        about_it = any(part in url for part in ("/paper/", "/papers/", "/studygroup/"))
        if not about_it or not any(part.isdigit() for part in url.split("/")):
            continue
        for method in ("get", "post"):
            assert visit(people["another instructor"], method, url)[0] in (302, 403, 404, 405)
        outsider = visit(people["another instructor"], "get", url)
        assert outsider[0] != 302 or f"/{paper.pk}/" not in outsider[1], name
        status, body = visit(people["instructor"], "post" if "unlock" in name else "get", url)
        assert status in ((403,) if name.endswith("_delete") else (200, 302)), name
        assert paper.token not in body, name


def test_an_instructor_cannot_do_the_administrators_work(paper, people):
    routes = [(n, url) for n, url in all_routes(paper) if any(p in n for p in ADMINISTRATORS_ONLY)]
    assert len(routes) > 20
    for name, url in routes:
        assert visit(people["instructor"], "post", url)[0] == 403, name
    assert Paper.objects.filter(pk=paper.pk).exists()


def test_every_route_outside_the_admin_is_public_or_behind_a_token(paper, people):
    for name, url in all_routes(paper):
        secret = any(len(part) >= 32 for part in url.split("/"))
        assert secret or name in PUBLIC or url.startswith("/admin/"), name
