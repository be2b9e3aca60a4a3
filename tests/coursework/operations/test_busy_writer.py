"""What goes on while another connection writes."""

import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from unittest import mock

import psycopg
import pytest
from django.db import connection
from django.test import Client

from calculations.models import Run, waiting_at_most
from coursework import workflow
from coursework.models import Edition, Paper
from tests.support import papers, roster
from tests.support.routes import all_routes

pytestmark = pytest.mark.django_db(transaction=True)


@contextmanager
def busy_writer():
    if connection.vendor == "sqlite":
        other, lock = sqlite3.connect(connection.settings_dict["NAME"]), "BEGIN IMMEDIATE"
    else:
        other = psycopg.connect(**connection.get_connection_params())
        lock = f"LOCK {', '.join(connection.introspection.table_names())} IN EXCLUSIVE MODE"
    with closing(other):
        other.execute(lock)
        yield


def apart(function, *arguments):
    try:
        return function(*arguments)
    finally:
        connection.close()


def test_a_task_opens_for_the_first_time_under_a_writer_and_is_completed_later(short_work):
    task = f"{papers.draft(short_work).get_absolute_url()}tasks/1/"
    Edition.objects.update(code_fingerprint="of an earlier release")
    with ThreadPoolExecutor() as pool, busy_writer():
        page = pool.submit(apart, Client().get, task).result(25)  # a writer's own wait is 30 s
    assert (page.status_code, "<svg" in page.text) == (200, True)
    assert Run.objects.get().owed
    assert Run.objects.get().solution
    assert not Run.objects.get().owed


def test_one_students_first_reading_does_not_wait_for_anothers(short_work):
    for surname in ("Бойко", "Коваль"):
        papers.draft(short_work, surname)
    both = threading.Barrier(2, timeout=25)

    def complete(run):
        both.wait()
        return run.as_stored

    with mock.patch.object(Run, "_complete", complete), ThreadPoolExecutor() as pool:
        read = list(pool.map(lambda run: apart(lambda: run.solution), Run.objects.all()))
    assert [each.calculator for each in read] == ["steel-beam-check"] * 2


def test_a_short_wait_leaves_the_connection_as_patient_as_it_was():
    asked = "PRAGMA busy_timeout" if connection.vendor == "sqlite" else "SHOW lock_timeout"
    with connection.cursor() as cursor:
        before = cursor.execute(asked).fetchone()
        with pytest.raises(LookupError), waiting_at_most(0.05):
            raise LookupError
        assert cursor.execute(asked).fetchone() == before


def test_health_says_when_nothing_can_be_saved(client):
    with busy_writer():
        told = client.get("/health/").json()
    assert (told["status"], told["problems"]) == ("degraded", ["cannot_save"])
    assert client.get("/health/").json()["status"] == "ok"

    is_sqlite = connection.vendor == "sqlite"
    with closing(connection), connection.cursor() as cursor:
        cursor.execute(
            "PRAGMA query_only=1" if is_sqlite else "SET default_transaction_read_only=1"
        )
        assert client.get("/health/").json()["problems"] == ["cannot_save"]


@pytest.mark.slow
@pytest.mark.sweep
def test_no_page_waits_to_write_but_a_preview_and_those_that_queue_a_file(
    short_work, group, administrator
):
    paper = roster.begun(roster.enrolled(group), short_work)
    roster.attach_photo(paper)
    typed = {"steel": "C500", "span": "5", "load": "20", "profile": "20"}
    Client().post("/catalogue/steel-beam-check/", typed)
    administrator.raise_request_exception = False
    waiting = set()

    def watch(execute, sql, *rest):
        nonlocal is_brief
        if "timeout =" in sql:
            is_brief = not is_brief
        elif not is_brief and sql.startswith(("BEGIN", "INSERT", "UPDATE", "DELETE")):
            waiting.add(route.name)
        return execute(sql, *rest)

    for _state in ("draft", "handed in"):
        for route in list(all_routes(Paper.objects.get())):
            is_brief = False
            with connection.execute_wrapper(watch):
                administrator.get(route.url).getvalue()
        workflow.hand_in(paper)
    assert waiting == {"admin:variants_work_preview", "document", "catalogue-document"}
