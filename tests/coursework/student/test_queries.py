"""What deadline night rests on: a request reads a student's terms once, and reads them right."""

import re
from datetime import timedelta
from itertools import combinations

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from coursework import workflow
from coursework.models import Deadline, Mark, Paper
from coursework.standing.terms import hold_terms
from coursework.student.access import get_paper
from tests.support.assignments import assigned, hours, opened
from tests.support.marking import sheet_url, stored_task, true_values
from tests.support.papers import draft
from tests.support.roster import begun, enrolled

MOST_FOR_A_PAGE, MOST_FOR_A_FORM = 12, 27  # as docs/performance.md states
OF_TERMS = re.compile(r'(FROM|JOIN) "coursework_(deadline|extension|draw|mark)"')
ROWS = ("deadline", "extension", "draw", "direct_mark")


def sent(act, *args):
    with CaptureQueriesContext(connection) as queries:
        assert act(*args).status_code in (200, 302)
    return [query["sql"] for query in queries if "SAVEPOINT" not in query["sql"]]


def give_mark(student, work, **more):
    return Mark.objects.create(student=student, work=work, verdict="failed", on_paper=True, **more)


def test_a_listed_students_way_through_keeps_to_its_queries(client, work, marta):
    assigned(work, marta.group, variants="personal", mode="own_first", closes=hours(2))
    paper = opened(marta, work)
    link, sheet = paper.get_absolute_url(), sheet_url(paper)
    answers = {"problem": stored_task(paper).problem, "action": "check", **true_values(paper)}

    pages = [sent(client.get, address) for address in (link, sheet)]
    check = sent(client.post, sheet, answers)
    pages += [sent(client.get, address) for address in (sheet, link, f"{link}tasks/1/")]
    hand_in = sent(client.post, f"{link}hand-in/")
    pages += [sent(client.get, address) for address in (link, f"{link}report/progress/")]

    assert Paper.objects.get().status == "submitted"
    assert max(map(len, pages)) <= MOST_FOR_A_PAGE
    assert max(len(check), len(hand_in)) <= MOST_FOR_A_FORM
    readings = [sum(map(bool, map(OF_TERMS.search, each))) for each in (*pages, check, hand_in)]
    assert readings == [1] * (len(pages) + 1) + [2]  # a hand-in reads them again under its lock


def test_the_plain_way_in_keeps_to_its_queries(client, control):
    forms = [sent(client.post, "/", {"work": control.slug, "surname": "Бойко"})]
    link = Paper.objects.get().get_absolute_url()
    details = {"surname": "Бойко", "given_name": "Тарас", "typed_group": "ПБ-21"}
    forms.append(sent(client.post, link, details))
    pages = [sent(client.get, link)]
    forms.append(sent(client.post, f"{link}hand-in/"))
    pages.append(sent(client.get, link))
    assert Paper.objects.get().status == "submitted"
    assert max(map(len, pages)) <= MOST_FOR_A_PAGE
    assert max(map(len, forms)) <= MOST_FOR_A_FORM


@pytest.mark.parametrize("given", [*combinations(ROWS, 1), *combinations(ROWS, 3), (), ROWS])
def test_held_terms_are_this_students_rows_for_this_work(work, course, marta, other_group, given):
    paper, now = begun(marta, work), timezone.now()
    make = {
        "deadline": lambda who, what: who.group.deadlines.create(work=what, due_at=now),
        "extension": lambda who, what: who.extensions.create(work=what, due_at=now),
        "draw": lambda who, what: who.draws.create(work=what, drawn_at=now),
        "direct_mark": give_mark,
    }
    stranger = enrolled(other_group, "Бойко Олег")
    for each in make.values():
        each(marta, course)
        each(stranger, work)
    give_mark(marta, work, withdrawn_at=now)
    expected = dict.fromkeys(ROWS) | {name: make[name](marta, work) for name in given}

    terms = get_paper(paper.token).terms
    with CaptureQueriesContext(connection) as queries:
        assert {name: getattr(terms, name) for name in ROWS} == expected
        assert (terms.student, terms.group.year) == (marta, marta.group.year)
    assert not queries


def test_a_paper_lets_go_of_its_terms_when_it_is_refreshed_or_moved(work, group, other_group):
    soon, later = (timezone.now() + timedelta(days=days) for days in (1, 2))
    paper = draft(work, group=group)
    hold_terms(paper)
    group.deadlines.create(work=work, due_at=soon)
    other_group.deadlines.create(work=work, due_at=later)
    assert paper.due_at is None
    paper.refresh_from_db()
    assert paper.due_at == soon
    hold_terms(paper)
    assert workflow.revise(paper, group=other_group).due_at == later


@pytest.mark.parametrize("meanwhile", ["mark", "close", "withdrawal"])
def test_a_hand_in_heeds_what_came_after_its_request_began(work, marta, meanwhile):
    assigned(work, marta.group, closes=hours(2))
    paper, past = get_paper(opened(marta, work).token), timezone.now() - timedelta(hours=1)
    if meanwhile == "mark":
        give_mark(marta, work)
    elif meanwhile == "close":
        Deadline.objects.update(closes_at=past)
    else:
        marta.group.students.update(withdrawn_at=past)
    with pytest.raises(workflow.Conflict, match="лише переглядати"):
        workflow.hand_in(paper)
    assert Paper.objects.get().status == "draft"
