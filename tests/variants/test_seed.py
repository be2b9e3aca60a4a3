"""The bundled works, and their manuals' titles on a site that began with the first release."""

import io
import json
import shutil
from importlib import import_module
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection

from calculations.core.sources import Source
from variants.models import Work
from variants.seed import load_fixtures

TITLES = {
    "course-2023": "Залізобетонні конструкції та їх поведінка в умовах пожежі : методичний "
    "посібник щодо виконання курсової роботи. Частина 2. Перевірка відповідності класів",
    "control-2024": "Будівельні конструкції. Конструктивний розрахунок та перевірка класів "
    "вогнестійкості : методичний посібник щодо виконання контрольної роботи.",
}


def test_the_works_and_the_catalogue_cite_the_manuals_alike(works):
    for slug, title in TITLES.items():
        assert title in works[slug].manual
        assert works[slug].manual in Source.MANUAL.value


def test_a_backup_of_the_first_release_is_restored_with_the_right_titles(
    transactional_db, data_dir
):
    backup = Path(__file__).parents[1] / "releases" / "samples" / "format-1.zip"
    call_command("restore", backup, stdout=io.StringIO())
    for slug, title in TITLES.items():
        work = Work.objects.get(slug=slug)
        assert title in work.manual
        assert work.manual in Source.MANUAL.value
        assert {record.manual for record in work.history.all()} == {work.manual}


def test_an_edited_title_is_kept_and_an_unedited_one_corrected_in_any_work(course, control):
    wrong = (
        "Рудешко І. В., Сідней С. О. Безпека експлуатації будівель і споруд : методичні вказівки "
        "до виконання контрольної роботи. Черкаси : ЧІПБ ім. Героїв Чорнобиля НУЦЗ України, "
        "2024. 47 с."
    )
    edited = f"{wrong} Вид. 2-ге."
    Work.objects.filter(pk=course.pk).update(manual=edited)
    Work.objects.filter(pk=control.pk).update(manual=wrong, slug="control-2027")
    migration = import_module("variants.migrations.0002_manual_titles")
    migration.correct_titles(apps, connection.schema_editor())
    assert Work.objects.get(pk=course.pk).manual == edited
    assert TITLES["control-2024"] in Work.objects.get(pk=control.pk).manual


def test_the_platform_project_is_loaded_once_from_its_own_file(db, settings, tmp_path):
    folder = shutil.copytree(settings.ASSETS_DIR / "fixtures", tmp_path / "fixtures")
    work = json.loads((folder / "works.json").read_bytes())[0] | {"slug": "platform"}
    (folder / "platform.json").write_text(json.dumps([work]))
    settings.ASSETS_DIR = tmp_path
    assert [work.slug for work in load_fixtures()] == [*TITLES, "platform"]
    assert load_fixtures() == []


@pytest.mark.parametrize(
    ("right", "slip", "named"),
    [
        ('"span": 2', '"span": 1', "У рядку прогалина"),
        ('"АІТЧ"', '"ІТЧ"', "немає літери А"),
        ('"steel":', '"stel":', "не має параметра «stel»"),
        ('"steel-beam-check"', '"steel-beam"', "Розрахунку «steel-beam» немає"),
    ],
)
def test_a_shipped_table_with_a_slip_is_refused(db, settings, tmp_path, right, slip, named):
    file = shutil.copytree(settings.ASSETS_DIR / "fixtures", tmp_path / "fixtures") / "works.json"
    file.write_text(file.read_text("utf-8").replace(right, slip, 1), "utf-8")
    settings.ASSETS_DIR = tmp_path
    with pytest.raises(CommandError, match=rf"Робота \w+-202., завдання .*{named}"):
        load_fixtures()
    assert not Work.objects.exists()
