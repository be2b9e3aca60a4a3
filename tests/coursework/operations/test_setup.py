import io
import json
import re
import socket
import stat
import subprocess
import sys

import pytest
from django.contrib.auth import authenticate
from django.contrib.auth.models import Group, User
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from coursework.operations import keys, server
from variants.models import Work


def setup():
    call_command("setup", stdout=(output := io.StringIO()))
    return output.getvalue()


def test_the_first_setup_prints_a_working_password_and_the_second_does_not(db, data_dir):
    password = re.search(r"Пароль: (\w{20})\n", setup())[1]
    assert authenticate(username="admin", password=password).is_superuser
    assert {work.slug for work in Work.objects.all()} >= {"control-2024", "course-2023"}
    assert Group.objects.filter(name="Викладачі").exists()
    assert "Пароль" not in setup()


def test_setup_again_keeps_the_key_and_the_administrators_edits(db, data_dir):
    setup()
    key = keys.stored_key(data_dir)
    Work.objects.filter(slug="control-2024").update(topic="Нова назва")
    User.objects.update(username="chief")
    setup()
    assert keys.stored_key(data_dir) == key
    assert Work.objects.get(slug="control-2024").topic == "Нова назва"
    assert [user.username for user in User.objects.all()] == ["chief"]


def test_a_key_in_the_environment_wins_and_no_file_is_made(db, data_dir, monkeypatch, settings):
    monkeypatch.setenv("COURSEWORK_SECRET_KEY", key := keys.new_key())
    setup()
    assert key == settings.SECRET_KEY
    assert not (data_dir / "secret_key").exists()


def test_setup_refuses_a_database_that_a_later_release_has_migrated(db, data_dir):
    MigrationRecorder(connection).record_applied("coursework", "9999_later")
    with pytest.raises(CommandError, match="новіша версія"):
        setup()


def test_a_file_in_place_of_the_data_directory_is_named(db, data_dir):
    data_dir.touch()
    with pytest.raises(CommandError, match="COURSEWORK_DATA_DIR"):
        setup()


@pytest.mark.slow
def test_two_setups_at_once_make_one_administrator_and_private_files(site):
    both = [site.start("setup", stdout=subprocess.PIPE, text=True) for _ in range(2)]
    output = "".join(process.communicate()[0] for process in both)
    assert [process.returncode for process in both] == [0, 0]
    assert output.count("Пароль:") == 1
    private = [site.data_dir, site.data_dir / "secret_key", *site.data_dir.glob("*.sqlite3")]
    assert {stat.S_IMODE(path.stat().st_mode) & 0o077 for path in private} == {0}


def test_calc_and_check_need_no_setup_and_write_nothing(sqlite_site):
    answer = sqlite_site.run("calc", stdin='{"calculator": "none", "inputs": {}}\n')
    assert "немає" in json.loads(answer.stdout)["error"]
    assert sqlite_site.run("check").returncode == 0
    assert not list(sqlite_site.folder.iterdir())


def test_a_command_that_needs_the_database_asks_for_setup(site):
    answer = site.run("changepassword", "admin")
    assert answer.returncode == 1
    assert "Виконайте команду setup" in answer.stderr
    assert "Traceback" not in answer.stderr


def test_the_web_application_will_not_run_on_a_throw_away_key(sqlite_site, pytestconfig):
    command = [sys.executable, "-c", "import coursework.wsgi"]
    answer = subprocess.run(
        command, cwd=pytestconfig.rootpath, env=sqlite_site.environment(), capture_output=True
    )
    assert answer.returncode == 1
    assert "не має секретного ключа" in answer.stderr.decode()


def test_a_busy_port_gets_advice():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"Порт {port} уже зайнятий"):
            server.claim_port("127.0.0.1", port)


@pytest.mark.parametrize("option", ["--port=65536", "--port=-1", "--workers=-1", "--workers=99"])
def test_serve_refuses_an_option_out_of_range(option):
    with pytest.raises(CommandError, match="має бути від 0"):
        call_command("serve", option)


@pytest.mark.parametrize("option", ["--processes=0", "--processes=99"])
def test_serve_refuses_too_few_or_too_many_web_processes(option):
    with pytest.raises(CommandError, match="має бути від 1 до 16"):
        call_command("serve", option)


@pytest.mark.slow
def test_commands_speak_ukrainian_where_the_locale_is_ascii(sqlite_site, tmp_path):
    sqlite_site.variables["PYTHONIOENCODING"] = "ascii"
    (tmp_path / "list.txt").write_text("Ґудзь\nSmith\n", "utf-8")
    assert "Пароль" in sqlite_site.run("setup").stdout
    assert '"surname": "Ґудзь"' in sqlite_site.run("solve", "course-2023", "Ґудзь").stdout
    key = sqlite_site.run("answer_key", "course-2023", tmp_path / "list.txt", "--out", "key.xlsx")
    assert (key.returncode, "Рядок 2" in key.stderr) == (0, True)
