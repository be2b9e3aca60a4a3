"""The first contents of the database, from fixtures/."""

import json
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.db import transaction

from calculations.core.refusal import Refusal
from calculations.registry import get_calculator
from variants.models import Institution, Task, Work
from variants.tables import VariantTable
from variants.validation import clean_table

_WORK_FILES = ("works.json", "platform.json")


@transaction.atomic
def load_fixtures() -> list[Work]:
    """Add the bundled works that this database has never held, and return them.

    History remembers a work that was renamed or deleted, so it does not come back.
    """
    folder = settings.ASSETS_DIR / "fixtures"
    if not Institution.objects.exists():
        Institution.objects.create(**json.loads((folder / "institution.json").read_bytes()))
    added = []
    for fields in (w for name in _WORK_FILES for w in json.loads((folder / name).read_bytes())):
        slug, tasks = fields["slug"], fields.pop("tasks")
        if Work.objects.filter(slug=slug).exists() or Work.history.filter(slug=slug).exists():
            continue
        added.append(Work.objects.create(**fields))
        for position, task in enumerate(tasks, 1):
            task["rows"] = _sound_table(slug, task).rows_data()
            Task.objects.create(work=added[-1], position=position, **task)
    return added


def _sound_table(slug: str, task: dict[str, Any]) -> VariantTable:
    """A faulty one would stay for good, since a work is loaded only once."""
    table = VariantTable.from_data(task["letter_groups"], task["rows"])
    try:
        checked = clean_table(get_calculator(task["calculator"]), table)
        faults = [fault.described(table) for fault in checked.faults]
    except Refusal as refusal:
        faults = [refusal.message]
    if faults:
        raise CommandError(f"Робота {slug}, завдання {task['number']}. {' '.join(faults)}")
    return table
