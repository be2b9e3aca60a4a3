"""Gives what format 1 stored the columns that came later. Nothing that it held is changed."""

import hashlib
import json
from typing import Any

from django.db import migrations
from django.utils import timezone


def put_groups_in_the_current_year(apps: Any, _: Any) -> None:
    groups, today = apps.get_model("coursework", "StudyGroup").objects, timezone.localdate()
    if groups.exists():
        years = apps.get_model("coursework", "AcademicYear").objects
        groups.update(year=years.get_or_create(first_year=today.year - (today.month < 8))[0])


def sum_up_tasks(apps: Any, _: Any) -> None:
    tasks = apps.get_model("coursework", "WorkedTask").objects
    fields = "run__calculator", "run__inputs", "run__stored_steps", "run__stored_items"
    for pk in list(tasks.values_list("pk", flat=True)):
        calculator, inputs, steps, items = tasks.values_list(*fields).get(pk=pk)
        readings = {step["key"] for step in steps if step["kind"] == "reading"}
        givens = {key: value for key, value in inputs.items() if key not in readings}
        content = json.dumps([calculator, givens], sort_keys=True)
        conclusion: Any = next((item for item in items if item["is"] == "conclusion"), {})
        tasks.filter(pk=pk).update(
            problem=hashlib.sha256(content.encode()).hexdigest(),
            outcome=conclusion.get("outcome", ""),
            verdict=conclusion.get("verdict", ""),
        )


def recover_title_pages(apps: Any, _: Any) -> None:
    """From the history of the institution and of the work, as they were at the hand-in."""

    def then(name: str, moment: Any, **match: Any) -> Any:
        history = apps.get_model("variants", f"Historical{name}").objects.filter(**match)
        past = history.filter(history_date__lte=moment).order_by("-history_date", "-history_id")
        return past.first() or apps.get_model("variants", name).objects.filter(**match).first()

    versions = apps.get_model("coursework", "Submission").objects
    for version in list(versions.select_related("paper")):
        moment, paper = version.submitted_at, version.paper
        place, work = then("Institution", moment), then("Work", moment, id=paper.work_id)
        same_name = f"{version.student} ".startswith(f"{paper.surname} ")
        title = {
            **{k: getattr(place, k, "") for k in ("authority", "faculty", "department", "city")},
            **{
                k: getattr(work, k)
                for k in ("kind", "topic", "discipline", "speciality", "supervisor")
            },
            "institution": getattr(place, "name", ""),
            "year": timezone.localtime(moment).year,
            "student": version.student,
            "surname": paper.surname if same_name else version.student.partition(" ")[0],
            "group": version.group_name,
        }
        versions.filter(pk=version.pk).update(title_page=title)


def rank_the_queue(apps: Any, _: Any) -> None:
    apps.get_model("coursework", "Pdf").objects.filter(urgent=True).update(rank=10)


class Migration(migrations.Migration):
    dependencies = [
        ("coursework", "0002_students_and_years"),
        ("calculations", "0002_deferred_detail"),
    ]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (
            put_groups_in_the_current_year,
            sum_up_tasks,
            recover_title_pages,
            rank_the_queue,
        )
    ]
