"""SQLite's `max_page_count` and a limit on file size give the errors of a disk that is full."""

import errno
import resource
import subprocess
from contextlib import contextmanager
from unittest import mock

import psycopg
import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.test import Client
from django.urls import reverse
from lxml.etree import SerialisationError

from coursework.models import Paper, Pdf, Submission
from coursework.operations.faults import advice
from coursework.operations.worker import PdfWorker
from coursework.report import queue
from tests.support import papers
from variants.models import Work


@contextmanager
def full_disk():
    if connection.vendor != "sqlite":
        pytest.skip("only SQLite can be told that its disk is full")
    options = connection.settings_dict["OPTIONS"]
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
    limited = options["init_command"] + "; PRAGMA max_page_count=1"  # as many as it has now
    with mock.patch.dict(options, init_command=limited):
        connection.close()
        try:
            yield
        finally:
            connection.close()


def test_a_hand_in_on_a_full_disk_says_so_loses_nothing_and_works_later(
    transactional_db, short_work
):
    if connection.vendor != "sqlite":
        pytest.skip("only SQLite can be told that its disk is full")
    link = papers.draft(short_work).get_absolute_url()
    Work.objects.update(topic="Тема " * 1000)  # so that the hand-in needs a new page
    client = Client(raise_request_exception=False)
    with full_disk():
        response = client.post(f"{link}hand-in/")
        assert response.status_code == 503
        assert "закінчилося місце" in response.text
        assert client.get(link).status_code == 200
    assert (Paper.objects.get().status, Submission.objects.count()) == ("draft", 0)
    client.post(f"{link}hand-in/")
    assert Paper.objects.get().status == "submitted"


def test_the_worker_outlasts_a_full_disk(transactional_db, monkeypatch):
    monkeypatch.setattr(queue, "RETRY_DELAY", None)
    monkeypatch.setattr(queue, "render_pdf", lambda html: b"%PDF" * 50_000)
    queue.add("report", "f")
    worker = PdfWorker()
    with full_disk():
        worker.step()
        assert "закінчилося місце" in Pdf.objects.get().error
    worker.step()
    assert Pdf.objects.get().is_ready


def test_a_backup_that_runs_out_of_room_keeps_the_last_one_and_leaves_no_part(
    transactional_db, works, tmp_path
):
    call_command("backup", path := tmp_path / "backup.zip")
    last = path.read_bytes()
    with (
        mock.patch("os.fsync", side_effect=OSError(errno.ENOSPC, "No space left on device")),
        pytest.raises(CommandError, match="закінчилося місце"),
    ):
        call_command("backup", path, "--overwrite")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], last)


@pytest.mark.slow
def test_setup_on_a_full_disk_gives_advice_and_succeeds_once_there_is_room(sqlite_site):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    process = sqlite_site.start("setup", preexec_fn=limit, stderr=subprocess.PIPE, text=True)
    told = process.communicate()[1]
    assert (process.returncode, "Traceback" in told) == (1, False)
    assert "закінчилося місце" in told
    assert "Пароль:" in sqlite_site.run("setup").stdout


def test_a_full_disk_of_postgresql_is_told_from_its_other_failures():
    error = OperationalError("could not extend file")
    assert "недоступна" in advice(error)
    error.__cause__ = psycopg.errors.DiskFull()
    assert "закінчилося місце" in advice(error)
    assert advice(ValueError()) is None


def test_a_damaged_database_file_points_to_restore(sqlite_site):
    sqlite_site.data_dir.mkdir(parents=True)
    (sqlite_site.data_dir / "coursework.sqlite3").write_bytes(b"not a database" * 500)
    assert "командою restore" in sqlite_site.run("setup").stderr


def test_a_spreadsheet_with_no_room_for_its_parts_says_so(paper, administrator):
    administrator.raise_request_exception = False
    marks = reverse("admin:coursework_studygroup_marks", args=[paper.group_id])
    archive = reverse("admin:roster_year_archive", args=[paper.group.year_id])
    with mock.patch("openpyxl.Workbook.save", side_effect=SerialisationError("IO_WRITE")):
        assert administrator.get(marks).status_code == 500
        with mock.patch("shutil.disk_usage", return_value=mock.Mock(free=0)):
            for response in map(administrator.get, (marks, archive)):
                assert (response.status_code, "закінчилося місце" in response.text) == (503, True)
