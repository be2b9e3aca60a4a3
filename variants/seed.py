"""The first contents of the database, from fixtures/."""

import json

from django.conf import settings
from django.db import transaction

from variants.models import Institution, Task, Work
from variants.tables import VariantTable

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
    files = [folder / name for name in _WORK_FILES if (folder / name).exists()]
    for fields in (work for file in files for work in json.loads(file.read_bytes())):
        slug, tasks = fields["slug"], fields.pop("tasks")
        if Work.objects.filter(slug=slug).exists() or Work.history.filter(slug=slug).exists():
            continue
        added.append(Work.objects.create(**fields))
        for position, task in enumerate(tasks, 1):
            task["rows"] = VariantTable.from_data(task["letter_groups"], task["rows"]).rows_data()
            Task.objects.create(work=added[-1], position=position, **task)
    return added
