"""The first release seeded both manuals under wrong titles. An edited entry is left alone."""

from typing import Any

from django.db import migrations

_RIGHT_FOR_WRONG = {
    (
        "Поздєєв С. В., Березовський А. І., Сідней С. О., Рудешко І. В., Куліца О. С. Стійкість "
        "будівель і споруд при пожежі : методичні вказівки до виконання курсової роботи. Частина "
        "2. Черкаси : ЧІПБ ім. Героїв Чорнобиля НУЦЗ України, 2023. 41 с."
    ): (
        "Поздєєв С. В., Березовський А. І., Сідней С. О., Рудешко І. В., Куліца О. С. "
        "Залізобетонні конструкції та їх поведінка в умовах пожежі : методичний посібник щодо "
        "виконання курсової роботи. Частина 2. Перевірка відповідності класів вогнестійкості "
        "залізобетонних конструкцій за ДСТУ-Н Б EN 1992-1-2:2012 Єврокод 2. Черкаси : ЧІПБ ім. "
        "Героїв Чорнобиля НУЦЗ України, 2023. 41 с."
    ),
    (
        "Рудешко І. В., Сідней С. О. Безпека експлуатації будівель і споруд : методичні вказівки "
        "до виконання контрольної роботи. Черкаси : ЧІПБ ім. Героїв Чорнобиля НУЦЗ України, 2024. "
        "47 с."
    ): (
        "Рудешко І. В., Сідней С. О. Будівельні конструкції. Конструктивний розрахунок та "
        "перевірка класів вогнестійкості : методичний посібник щодо виконання контрольної роботи. "
        "Черкаси : ЧІПБ ім. Героїв Чорнобиля НУЦЗ України, 2024. 47 с."
    ),
}


def correct_titles(apps: Any, schema_editor: Any) -> None:
    # In the history too, or undoing an earlier edit of a work would bring the wrong title back.
    for name in ("Work", "HistoricalWork"):
        rows = apps.get_model("variants", name).objects.using(schema_editor.connection.alias)
        for wrong, right in _RIGHT_FOR_WRONG.items():
            rows.filter(manual=wrong).update(manual=right)


class Migration(migrations.Migration):
    dependencies = [("variants", "0001_initial")]

    operations = [migrations.RunPython(correct_titles, migrations.RunPython.noop)]
