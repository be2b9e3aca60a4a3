from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from coursework.desk.exports import mark_sheet
from coursework.models import StudyGroup
from coursework.models.groups import group_key


class Command(BaseCommand):
    help = "Writes a group's mark sheet as an XLSX, with everyone on its list."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("group", metavar="GROUP", help="its name, such as ПБ-21")
        parser.add_argument("--out", metavar="FILE.xlsx", required=True, help="the file to write")
        parser.add_argument(
            "--year", type=int, help="when its academic year began; default: the latest group's"
        )

    def handle(self, *, group: str, out: str, year: int | None, **options: Any) -> None:
        named = StudyGroup.objects.filter(key=group_key(group)).order_by("-year__first_year")
        found = next((each for each in named if year in (None, each.year.first_year)), None)
        if not found:
            when = f" у {year}/{year + 1} навчальному році" if year else ""
            raise CommandError(f"Групи «{group}»{when} немає.")
        try:
            Path(out).write_bytes(mark_sheet(found, found.papers.all()))
        except OSError as error:
            raise CommandError(
                f"Не вдалося записати файл {out}: перевірте теку, права та вільне місце."
            ) from error
        self.stdout.write(f"Відомість групи {found} ({found.year}) записано у файл {out}.")
