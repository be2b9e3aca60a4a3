"""A gradebook of 200 students: `python -m benchmarks.gradebook`.

Everyone has handed in both works, with a decision and an attempt at each task; every fifth paper
was begun by surname and has to be matched. The worked steps are left out: the page reads none.
"""

import json
import time
from statistics import median
from typing import Any

from benchmarks.inprocess import SURNAMES, installation

_GIVEN_NAMES = ("Олег", "Іван", "Тарас", "Юрій", "Назар", "Марко", "Павло", "Роман")


def measure(*, runs: int = 7) -> dict[str, Any]:
    """Median milliseconds of the whole request, inside one process."""
    with installation():
        from django.contrib.auth.models import User
        from django.db import connection
        from django.test import Client
        from django.test.utils import CaptureQueriesContext

        address, client = _fill(), Client(HTTP_HOST="localhost")
        client.force_login(User.objects.get(), "django.contrib.auth.backends.ModelBackend")
        wall, cpu = [], []
        for _ in range(runs + 1):
            started = time.perf_counter(), time.process_time()
            with CaptureQueriesContext(connection) as queries:
                page = client.get(address).text
            wall.append(time.perf_counter() - started[0])
            cpu.append(time.process_time() - started[1])
        return {
            "students": page.count('<th scope="row">'),
            "queries": len(queries),
            "wall_ms": round(1000 * median(wall[1:])),
            "cpu_ms": round(1000 * median(cpu[1:])),
        }


def _fill() -> str:
    from django.db import transaction
    from django.urls import reverse
    from django.utils import timezone

    from calculations.models import Run
    from coursework.models import Edition, Paper, Pdf, StudyGroup
    from variants.models import Work

    group, now = StudyGroup.objects.create(name="ПБ-21"), timezone.now()
    names = [{"surname": s, "given_name": g} for s in SURNAMES for g in _GIVEN_NAMES]
    with transaction.atomic():
        students = [group.students.create(**name) for name in names]
        for work in Work.objects.filter(is_open=True):
            group.deadlines.create(work=work, due_at=now)
            for number, (name, student) in enumerate(zip(names, students, strict=True)):
                edition, pdf = Edition.objects.create(letters="РЯТУВА"), Pdf.objects.create()
                paper = Paper.objects.create(
                    **name,
                    work=work,
                    group=group,
                    student=student if number % 5 else None,
                    status=Paper.Status.ACCEPTED,
                    edition=edition,
                    first_submitted_at=now,
                )
                version = paper.submissions.create(version=1, edition=edition, pdf=pdf)
                version.decisions.create(verdict="accepted", mark=60 + number % 41)
                Paper.objects.filter(pk=paper.pk).update(latest=version)
                for position, task in enumerate(work.task_list, 1):
                    run = Run.objects.create(
                        sources={}, inputs={}, results={}, stored_steps=[], stored_items=[]
                    )
                    edition.tasks.create(
                        position=position, number=task.number, variant={}, run=run, problem=task.pk
                    )
                    sheet = paper.worksheets.create(problem=task.pk, solved_at=now)
                    for _ in range(1 + number * position % 3):
                        sheet.attempts.create(rationed=True, checked=[])
    return reverse("admin:roster_gradebook", args=[group.pk])


if __name__ == "__main__":
    print(json.dumps(measure(), indent=2))
