from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from calculations.core.refusal import Refusal
from coursework.desk.answer_key import key_for
from variants.lists import read_list
from variants.solving import find_work
from variants.spreadsheets import MAX_UPLOAD_BYTES, FileRefused


class Command(BaseCommand):
    help = "Writes each student's letters, inputs, key values and verdicts as an XLSX."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("work", metavar="WORK", help="the work's code, such as control-2024")
        parser.add_argument("file", metavar="FILE", help="a group list: XLSX, CSV or text")
        parser.add_argument("--out", metavar="KEY.xlsx", required=True, help="the file to write")

    def handle(self, *, work: str, file: str, out: str, **options: Any) -> None:
        source, target = Path(file), Path(out)
        if source.resolve() == target.resolve():
            raise CommandError("Ключ затер би список групи. Вкажіть у --out інший файл.")
        try:
            chosen, reading = find_work(work), read_list(_read(source))
            key = key_for(chosen, reading)
        except (Refusal, FileRefused) as refusal:
            raise CommandError(str(refusal)) from refusal
        plain_skips = [skip for skip in reading.skips if not skip.doubtful]
        for line in (*reading.parts, *plain_skips, reading.tally):
            self.stdout.write(str(line))
        for problem in (*key.problems, *reading.doubts):
            self.stderr.write(str(problem))
        if not key.student_count:
            raise CommandError("У списку немає жодного придатного прізвища.")
        try:
            target.write_bytes(key.workbook)
        except OSError as error:
            raise CommandError(
                f"Не вдалося записати файл {target}: перевірте теку, права та вільне місце."
            ) from error
        self.stdout.write(f"Ключ записано у файл {target}. Студентів: {key.student_count}.")


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise CommandError(f"Не вдалося прочитати файл {path}: перевірте шлях і права.") from error
