"""Real processes: `serve` and its workers, stopped gently and otherwise."""

import http.client
import json
import os
import re
import signal
import socket
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from benchmarks.site import Installation, Student, wait_for
from coursework.operations.keys import new_key

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")

SHORTEN = "from variants.models import Task; Task.objects.exclude(number='2.1').delete()"
# Stands for the wait after which a silent worker is taken for dead.
LET_SILENCE_PASS = """
from django.db.models import F
from coursework.models import Pdf
from coursework.report.queue import SILENCE
Pdf.objects.update(touched_at=F("touched_at") - SILENCE)
"""


def living_processes():
    living = set()
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state = path.read_text().rpartition(")")[2].split()[0]
        except OSError:
            continue
        if state != "Z":
            living.add(int(path.parent.name))
    return living


def ready_to_hand_in(url, surname):
    student = Student(url)
    student.get("/")
    student.begin("control-2024", surname)
    student.fill_title_page(surname)
    return student


def ask(server, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60)
    connection.request(method, path, headers={k.replace("_", "-"): v for k, v in headers.items()})
    with connection.getresponse() as response:
        body = response.read().decode()
    connection.close()
    return response, body


@pytest.mark.slow
def test_serve_sets_up_replaces_a_dead_worker_and_stops_on_ctrl_c(sqlite_site):
    sqlite_site.variables = {"COURSEWORK_DEBUG": "1", "COURSEWORK_REQUESTS_PER_MINUTE": "3"}
    with sqlite_site.serving("--workers=1") as server:
        assert "Пароль:" in server.output()
        response, page = ask(server, "/nowhere/")
        assert (response.status, "Сторінку не знайдено" in page) == (404, True)  # DEBUG is off
        response, page = ask(server, "/", "POST", Content_Length=str(2**30))
        assert (response.status, "забагато даних" in page) == (413, True)

        # With no proxy configured, a header does not make this another client.
        statuses = [ask(server, "/", X_Forwarded_For=f"192.0.2.{n}")[0].status for n in range(7)]
        assert 429 in statuses

        (first,) = wait_for(server.workers)
        wait_for(lambda: os.getpriority(os.PRIO_PROCESS, first) > os.nice(0) or os.nice(0) == 19)
        os.kill(first, signal.SIGKILL)
        (second,) = wait_for(lambda: [pid for pid in server.workers() if pid != first])
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert second not in living_processes()
    assert "Traceback" not in server.output()


@contextmanager
def paused(pid):
    """So that the other web process takes every new connection."""
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


@pytest.mark.slow
def test_two_web_processes_share_the_port_and_the_limit_and_stop_together(ready_sqlite_site):
    ready_sqlite_site.variables = {"COURSEWORK_FORMS_PER_MINUTE": "2"}
    with ready_sqlite_site.serving("--workers=0", "--processes=2") as server:
        (first,) = wait_for(lambda: server.children("serve"))
        os.kill(first, signal.SIGKILL)
        assert ask(server, "/")[0].status == 200
        (second,) = wait_for(lambda: [pid for pid in server.children("serve") if pid != first])

        student = Student(server.url)
        with paused(server.process.pid):
            student.get("/")
            student.begin("control-2024", "Бойко")
        with paused(second):
            student.fill_title_page("Бойко")
            assert ask(server, "/", "POST")[0].status == 429
        with paused(server.process.pid):
            assert ask(server, "/", "POST")[0].status == 429
            waiting = http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60)
            waiting.request("GET", "/robots.txt")
            waiting.getresponse().read()
        waiting.request("GET", f"{student.link}tasks/3/")
        server.process.terminate()
        assert waiting.getresponse().status == 200
        waiting.close()
        assert server.process.wait(60) == 0
        assert second not in living_processes()
    assert "Traceback" not in server.output()
    assert server.output().count("A web process ended") == 1


@pytest.mark.slow
def test_no_web_process_keeps_the_port_when_serve_is_killed(ready_sqlite_site):
    with ready_sqlite_site.serving("--workers=0", "--processes=2") as server:
        (other,) = wait_for(lambda: server.children("serve"))
        server.process.kill()
        wait_for(lambda: other not in living_processes())
        with pytest.raises(ConnectionError):
            ask(server, "/")


def test_behind_the_proxy_each_client_has_its_own_limit_and_https_is_enforced(ready_sqlite_site):
    ready_sqlite_site.variables = {
        "COURSEWORK_URL": "https://coursework.example.edu",
        "COURSEWORK_PROXY": "127.0.0.1",
        "COURSEWORK_REQUESTS_PER_MINUTE": "2",
    }
    proxied = {"Host": "coursework.example.edu", "X_Forwarded_Proto": "https"}
    with ready_sqlite_site.serving("--workers=0") as server:
        answers = [ask(server, "/", X_Forwarded_For=f"192.0.2.{n}", **proxied)[0] for n in range(6)]
        assert {response.status for response in answers} == {200}
        assert "Secure" in answers[0].headers["Set-Cookie"]
        assert "max-age=31536000" in answers[0].headers["Strict-Transport-Security"]

        # Only the last address is the proxy's word; a client may have written the rest.
        forged = [f"198.51.100.{n}, 192.0.2.9" for n in range(5)]
        assert 429 in [ask(server, "/", X_Forwarded_For=f, **proxied)[0].status for f in forged]

        mapped = [f"::ffff:203.0.113.{n}" for n in range(5)]  # from a dual-stack proxy
        assert {ask(server, "/", X_Forwarded_For=f, **proxied)[0].status for f in mapped} == {200}

        assert ask(server, "/")[0].headers["Location"] == "https://coursework.example.edu/"
        assert json.loads(ask(server, "/health/")[1])["status"] == "ok"
    assert server.process.returncode == 0  # after SIGTERM


def test_with_few_open_files_it_serves_hashed_files_and_answers_all_before_it_stops(
    ready_sqlite_site,
):
    ready_sqlite_site.command = (
        "sh",
        "-c",
        'ulimit -n 256; exec "$@"',
        "-",
        *ready_sqlite_site.command,
    )
    with ready_sqlite_site.serving("--workers=0") as server:
        place = urlsplit(server.url)
        crowd = [socket.create_connection((place.hostname, place.port)) for _ in range(300)]
        for each in crowd:
            each.close()
        styles = re.findall(r'"(/static/[^"]+\.css)"', ask(server, "/")[1])
        assert styles
        for style in styles:
            assert re.search(r"\.[0-9a-f]{12}\.css$", style)
            assert "immutable" in ask(server, style)[0].headers["Cache-Control"]

        waiting = [http.client.HTTPConnection(place.netloc, timeout=60) for _ in range(30)]
        for each in waiting:  # so that each has been accepted
            each.request("GET", "/robots.txt")
            each.getresponse().read()
        for each in waiting:
            each.request("GET", "/catalogue/rc-beam/")
        server.process.terminate()
        assert [each.getresponse().status for each in waiting] == [200] * 30
        for each in waiting:
            each.close()
        assert server.process.wait(60) == 0
    assert "Traceback" not in server.output()


@pytest.mark.slow
def test_every_acknowledged_hand_in_survives_sigkill_and_gets_its_pdf(ready_site):
    site = ready_site
    assert site.run("shell", "-c", SHORTEN).returncode == 0
    acknowledged, enough = [], threading.Event()

    def hand_in(student):
        try:
            student.hand_in()
        except (OSError, http.client.HTTPException):
            return
        acknowledged.append(student)
        if len(acknowledged) >= 2:
            enough.set()

    with site.serving("--workers=2") as server, ThreadPoolExecutor(2) as pool:
        surnames = ["Бойко", "Ґудзь", "Шевченко", "Коваль", "Лисенко", "Мельник"]
        students = [ready_to_hand_in(server.url, surname) for surname in surnames]
        wait_for(lambda: {"rendering", "ready"} & {student.pdf_state() for student in students})
        killed, orphan = server.workers()
        handing_in = [pool.submit(hand_in, student) for student in students]
        assert enough.wait(120)
        os.kill(killed, signal.SIGKILL)
        server.process.kill()
        for future in handing_in:
            future.result()
        wait_for(lambda: orphan not in living_processes())

    assert site.run("shell", "-c", LET_SILENCE_PASS).returncode == 0
    with site.serving() as server:
        for student in acknowledged:
            student.url = server.url
            wait_for(lambda student=student: student.pdf_state() == "ready")
            pdf = student.submitted_pdf()
            assert pdf.startswith(b"%PDF")
            assert "Очікує перевірки" in student.get(student.link).decode()
    assert not any(student.link in server.output() for student in students)


def test_machines_that_share_only_postgresql_serve_one_site(tmp_path, database_url):
    if not database_url:
        pytest.skip("needs DATABASE_URL of a PostgreSQL, which .ci/run provides")
    variables = {"COURSEWORK_SECRET_KEY": new_key()}
    one, two = (Installation(tmp_path / name, database_url, variables) for name in ("a", "b"))
    both = [machine.start("setup") for machine in (one, two)]
    assert [process.wait() for process in both] == [0, 0]
    one.run("shell", "-c", SHORTEN)
    with one.serving("--workers=0") as first, two.serving("--workers=2") as second:
        student = ready_to_hand_in(first.url, "Бойко")
        student.url = second.url
        student.hand_in()
        wait_for(lambda: student.pdf_state() == "ready")
        pdf, student.url = student.submitted_pdf(), first.url
        assert student.submitted_pdf() == pdf
