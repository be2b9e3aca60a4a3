from argparse import ArgumentParser
from datetime import date, datetime, time
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.utils import timezone

from calculations.core.inputs import quoted
from calculations.core.refusal import Refusal
from calculations.jsonlines import JsonLinesCommand
from coursework.admin.fields import YEARS
from coursework.conflict import Conflict
from coursework.models import StudyGroup
from coursework.roster import allotment, assigning
from coursework.roster.log import BY_COMMAND, changing
from coursework.standing.effects import Snapshot, effects
from variants.models import Work
from variants.solving import find_work

_TIMES = {"opens": "opens_at", "due": "due_at", "closes": "closes_at"}


class Command(JsonLinesCommand):
    help = "Gives a work to a group or changes its terms, and prints each student's inputs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("work", metavar="WORK", help="the work's code, such as control-2024")
        parser.add_argument("group", metavar="GROUP", help="the name of a group of an open year")
        parser.add_argument("--mode", choices=Work.Mode.values)
        parser.add_argument("--variants", choices=["surname", "personal"])
        for flag in _TIMES:
            parser.add_argument(f"--{flag}", metavar="T", help="an ISO time; '' removes it")

    def handle(self, *, work: str, group: str, **options: Any) -> None:
        terms: dict[str, Any] = {
            field: _moment(options[flag], flag)
            for flag, field in _TIMES.items()
            if options[flag] is not None
        }
        terms |= {"mode": options["mode"]} if options["mode"] else {}
        terms |= {"personal": options["variants"] == "personal"} if options["variants"] else {}
        try:
            chosen = find_work(work)
            if not (listed := StudyGroup.objects.named(group)):
                raise Conflict(
                    f"Групи {quoted(group)} немає в поточному навчальному році. "
                    "Створіть її командою roster."
                )
            for text in _give(listed, chosen, terms):
                self.stderr.write(text)
            allotted = allotment.allot(listed, chosen)
        except (Conflict, Refusal) as error:
            raise CommandError(str(error)) from error
        self.answer_each(allotted, lambda each: _line(chosen, each))


def _give(group: StudyGroup, work: Work, terms: dict[str, Any]) -> list[str]:
    """Returns what that has done to work in progress."""
    said: list[str] = []
    with changing(group), assigning.noting_consequences(group, work, said):
        before = Snapshot([group])
        assigning.give(group, work, BY_COMMAND, **terms)
        said += [text for kind, text in effects(before, Snapshot([group])) if kind != "mode"]
    return said


def _line(work: Work, each: allotment.Allotted) -> dict[str, Any]:
    if not each.variant:
        raise Refusal(f"{each.student}: {each.label}")
    tasks = [
        {"number": task.number, "calculator": task.calculator, "inputs": each.variant.inputs(task)}
        for task in work.task_list
    ]
    link = settings.PUBLIC_URL + each.student.get_absolute_url()
    return {"name": str(each.student), "link": link, "tasks": tasks}


def _moment(typed: str, flag: str) -> datetime | None:
    """A day alone opens at its start, and ends at its end. With no offset, the time is Kyiv's."""
    if not (typed := typed.strip()):
        return None
    try:
        moment = datetime.fromisoformat(typed)
        if len(typed) <= len("2027-01-15") and flag != "opens":
            moment = datetime.combine(date.fromisoformat(typed), time(23, 59, 59))
        if moment.year not in YEARS:
            raise ValueError(typed)
    except ValueError as error:
        raise CommandError(
            f"--{flag}: {quoted(typed)} не є часом між {YEARS[0]} і {YEARS[-1]} роками. "
            "Напишіть так: 2027-01-15T18:00."
        ) from error
    return moment if moment.tzinfo else timezone.make_aware(moment)
