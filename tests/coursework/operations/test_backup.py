import io
import json
import random
import signal
import stat
import threading
import tracemalloc
import zipfile
from dataclasses import replace
from unittest import mock

import pytest
from django.apps import apps
from django.contrib.auth.models import Group, User
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import F
from django.forms import model_to_dict

from benchmarks.site import Student
from calculations.authored import Picture
from calculations.models import Illustration
from coursework.models import Decision, Paper, Pdf, StudyGroup
from coursework.operations import files, housekeeping
from coursework.operations.backup import archive, schema
from coursework.operations.backup.tables import Table
from coursework.operations.worker import PdfWorker
from coursework.report import queue
from tests.support import papers
from tests.support.texts import HOSES, hydraulics
from variants.models import Work
from variants.texts.drafts import read_draft

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("data_dir")]


def run(*arguments):
    call_command(*map(str, arguments), stdout=io.StringIO())


def everything():
    """Every row of every lasting model, read through the models rather than the backup's code."""
    passing = ("sessions", "axes", "django_tasks_database")
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label not in passing
    }


def structure():
    """The columns, keys and indexes of every table, without the names of the last two."""
    look, found = connection.introspection, set()
    with connection.cursor() as cursor:
        for table in look.table_names(cursor):
            for c in look.get_table_description(cursor, table):
                found.add((table, c.name, c.type_code, c.display_size, c.null_ok, c.default))
            for each in look.get_constraints(cursor, table).values():
                traits = ("columns", "primary_key", "unique", "foreign_key", "check", "index")
                found.add((table, *(str(each[trait]) for trait in traits)))
    return found


@pytest.fixture
def marked(short_work):
    run("setup")
    instructor = User.objects.create_user("викладач", password="пароль викладача", is_staff=True)
    instructor.groups.add(Group.objects.get(name="Викладачі"))
    group = StudyGroup.objects.create(name="ПБ-21")
    group.instructors.add(instructor)
    picture = Illustration.keep(Picture(bytes(range(256)), 4, 4))
    text = HOSES.replace("Умова:", "Умова:\nРисунок «схема»: Лінія")
    read_draft(text, {"схема": picture}).keep()
    hydraulics(owner=instructor)
    paper = papers.submitted(short_work, "Ґудзь", group=group)
    with mock.patch.object(queue, "render_pdf", return_value=bytes(range(256)) * 40):
        queue.render.call(paper.latest.pdf_id)
    comment = 'Рядок\r\nдругий\u2028"лапки" \\ 100%s 🔥'
    Decision.objects.create(
        submission=paper.latest, verdict="accepted", mark=92, comment=comment, instructor=instructor
    )
    return paper


@pytest.fixture
def saved(marked, tmp_path):
    run("backup", path := tmp_path / "копія.zip")
    return path


def rewritten(path, change):
    """The same backup with a changed manifest and a checksum that fits it."""
    changed = path.with_name("changed.zip")
    with archive.reading(path) as reader, archive.writing(changed) as writer:
        manifest = json.loads(json.dumps(reader.manifest))
        for name in manifest["tables"]:
            writer.add_table(name, reader.rows(name))
        change(manifest)
        writer.add_manifest(manifest)
    return changed


def test_a_restore_brings_back_every_row_exactly_and_new_rows_get_new_keys(marked, tmp_path):
    deleted = papers.draft(marked.work, "Бойко")
    Paper.objects.filter(pk=deleted.pk).delete()
    before = everything()
    run("backup", path := tmp_path / "backup.zip")
    assert stat.S_IMODE(path.stat().st_mode) == 0o600

    Decision.objects.all().delete()
    papers.draft(marked.work, "Коваль")
    run("restore", path, "--overwrite")
    assert everything() == before
    assert Pdf.objects.get().content() == bytes(range(256)) * 40
    assert User.objects.get(username="викладач").has_perm("coursework.view_paper")
    assert papers.draft(Work.objects.get(pk=marked.work_id)).pk > deleted.pk


def test_a_pdf_that_was_still_queued_is_made_after_the_restore(short_work, tmp_path, monkeypatch):
    monkeypatch.setattr(queue, "SILENCE", -queue.SILENCE)
    monkeypatch.setattr(queue, "render_pdf", str.encode)
    papers.submitted(short_work)
    run("backup", path := tmp_path / "backup.zip")
    run("restore", path, "--overwrite")
    PdfWorker().step()
    assert Pdf.objects.get().is_ready


def test_a_backup_is_of_one_instant_and_does_not_hold_up_a_hand_in(marked, tmp_path):
    rows, arrived = Table.rows, []

    def hand_in():
        arrived.append(papers.submitted(marked.work, "Бойко"))
        connection.close()

    def rows_with_a_hand_in_between(table):
        if table.name == Paper._meta.db_table:
            (thread := threading.Thread(target=hand_in)).start()
            thread.join()
        return rows(table)

    with mock.patch.object(Table, "rows", rows_with_a_hand_in_between):
        run("backup", path := tmp_path / "backup.zip")
    assert len(arrived) == 1
    with archive.reading(path) as reader:
        tables = reader.manifest["tables"]
    assert tables["coursework_paper"]["rows"] == tables["coursework_submission"]["rows"] == 1


def test_data_is_not_overwritten_unasked(saved):
    Decision.objects.update(mark=60)
    with pytest.raises(CommandError, match="--overwrite"):
        run("restore", saved)
    assert Decision.objects.get().mark == 60


def test_any_changed_or_missing_byte_is_refused(saved):
    whole, before, chance = saved.read_bytes(), everything(), random.Random(6)
    places = [0, 10, len(whole) - 65, len(whole) - 1, *chance.sample(range(len(whole)), 30)]
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in places]
    with zipfile.ZipFile(foreign := io.BytesIO(), "w") as other:
        other.writestr("manifest.json", "{}")
    for damaged in [*flipped, *(whole[:at] for at in places), whole + b"\n", foreign.getvalue()]:
        saved.write_bytes(damaged)
        with pytest.raises(CommandError, match="пошкоджено"):
            run("restore", saved, "--overwrite")
    assert everything() == before


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda manifest: manifest.update(format=2), "новішою версією"),
        (lambda manifest: manifest["migrations"].append(["coursework", "9_x"]), "новішою версією"),
        (lambda manifest: manifest["tables"]["variants_work"].update(rows=99), "пошкоджено"),
        (lambda manifest: manifest["tables"].pop("coursework_decision"), "не відповідають"),
    ],
)
def test_a_backup_that_is_newer_or_fails_half_way_changes_nothing(saved, change, told):
    Decision.objects.update(mark=60)
    before = everything()
    with pytest.raises(CommandError, match=told):
        run("restore", rewritten(saved, change), "--overwrite")
    assert everything() == before


def test_a_backup_from_before_later_migrations_is_migrated_on(marked, tmp_path):
    """Django's own apps stand in for an earlier release: they have a history that stays."""
    current, before = schema.applied(), model_to_dict(User.objects.get(username="викладач"))
    try:
        MigrationExecutor(connection).migrate([("admin", "0001_initial"), ("sessions", None)])
        run("backup", path := tmp_path / "earlier.zip")
        assert len(schema.applied()) < len(current)
        run("restore", path, "--overwrite")
        assert schema.applied() == current
    finally:
        call_command("migrate", verbosity=0)
    assert model_to_dict(User.objects.get(username="викладач")) == before


def test_a_backup_replaces_no_file_unasked_and_never_a_foreign_one(saved, tmp_path):
    first = saved.read_bytes()
    with pytest.raises(CommandError, match="--overwrite"):
        run("backup", saved)
    assert saved.read_bytes() == first
    run("backup", saved, "--overwrite")
    assert saved.read_bytes() != first

    (notes := tmp_path / "notes.txt").write_text("mine")
    for target, told in ((notes, "не резервна"), (tmp_path, "не є файлом"), (notes / "a", "Теки")):
        with pytest.raises(CommandError, match=told):
            run("backup", target, "--overwrite")
    assert notes.read_text() == "mine"


@pytest.mark.slow
def test_a_fresh_setup_is_replaced_without_asking_but_not_once_it_is_edited(saved):
    with connection.constraint_checks_disabled(), transaction.atomic():
        schema.rebuild([])
    run("setup")
    migrated = structure()
    Work.objects.update(year=F("year") + 1)
    with pytest.raises(CommandError, match="--overwrite"):
        run("restore", saved)
    Work.objects.update(year=F("year") - 1)
    run("restore", saved)
    assert Decision.objects.get().mark == 92
    assert structure() == migrated


@pytest.mark.slow
def test_a_backup_travels_through_a_new_sqlite_installation_and_back(saved, sqlite_site, tmp_path):
    """In the run on PostgreSQL this crosses from one database to the other, both ways."""
    before = everything()
    assert sqlite_site.run("restore", saved).returncode == 0
    back = tmp_path / "back.zip"
    assert sqlite_site.run("backup", back).returncode == 0
    Decision.objects.all().delete()
    run("restore", back, "--overwrite")
    assert everything() == before


@pytest.mark.slow
@pytest.mark.process
def test_backup_and_restore_hold_a_few_files_at_a_time(tmp_path):
    size, path = 2**20, tmp_path / "backup.zip"
    for _ in range(60):
        queue.store(queue.add("", "f").pk, bytes(size))
    for command in ("backup", "restore"):
        tracemalloc.start()
        try:
            run(command, path, "--overwrite")
            assert tracemalloc.get_traced_memory()[1] < 40 * size
        finally:
            tracemalloc.stop()
    assert [pdf.content() == bytes(size) for pdf in Pdf.objects.all()] == [True] * 60


STOPPED_BACKUP = """
import os
from django.core.management import call_command
from coursework.operations.backup.archive import Writer
Writer.add_manifest = lambda *_: os.kill(os.getpid(), {stop})
call_command("backup", "backup.zip")
"""


@pytest.mark.slow
def test_a_stopped_backup_leaves_no_half_and_a_killed_one_is_swept_by_the_next(ready_sqlite_site):
    sqlite_site = ready_sqlite_site

    def halves_after(stop):
        assert sqlite_site.run("shell", "-c", STOPPED_BACKUP.format(stop=int(stop))).returncode
        return len(list(sqlite_site.folder.glob(".*")))

    assert [halves_after(signal.SIGKILL), halves_after(signal.SIGTERM)] == [1, 0]


def test_the_chores_sweep_a_dead_backups_half_but_not_a_living_ones(data_dir):
    data_dir.mkdir()
    (notes := data_dir / "notes.part").write_text("mine")
    with files.replacing(path := data_dir / "backup.zip") as file:
        (data_dir / ".coursework-dead.part").write_text("half")
        housekeeping.do_chores()
        file.write(b"whole")
    housekeeping.do_chores()
    assert (set(data_dir.iterdir()), path.read_bytes()) == ({path, notes}, b"whole")


@pytest.mark.slow
def test_a_restore_is_refused_while_the_site_serves(saved, site, tmp_path):
    """With PostgreSQL the restore comes from another machine."""
    other = replace(site, folder=tmp_path / "other") if site.database_url else site
    with site.serving("--workers=0") as server:
        Student(server.url).get("/")
        refused = other.run("restore", saved, "--overwrite")
        assert (refused.returncode, "Сайт працює" in refused.stderr) == (1, True)
        server.process.kill()
    assert site.run("restore", saved).returncode == 0  # unasked, since nothing has changed
