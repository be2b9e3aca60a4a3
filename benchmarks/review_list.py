"""The review list with many stored works, over HTTP: `python -m benchmarks.review_list`.

The works are spread over 800 groups, and a quarter of them await review. Each has its own
edition, version and PDF record, and a decision once it is marked. The worked steps and the bytes
of the PDFs are left out: they are in other tables, which the list does not read.
"""

import json
import random
import secrets
import tempfile
from datetime import timedelta
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import quote

from benchmarks.inprocess import SURNAMES
from benchmarks.site import Installation, Student

_GROUP_SIZE = 25
_LIST = "/admin/coursework/paper/"
_VIEWS = {
    "awaiting_review": _LIST,
    "everything": f"{_LIST}?status=all",
    "sorted_by_name": f"{_LIST}?status=all&o=1",
    "searched": f"{_LIST}?status=all&q={quote('шевч')}",
}


def measure(
    database_url: str | None = None, *, works: int = 20_000, runs: int = 7
) -> dict[str, Any]:
    """Median wall milliseconds of each view, for the administrator and for an instructor."""
    figures: dict[str, Any] = {"works": works}
    with tempfile.TemporaryDirectory() as folder:
        site = Installation(Path(folder), database_url)
        site.set_up_anew()
        password = secrets.token_hex()
        script = f"from benchmarks.review_list import fill; fill({works}, {password!r})"
        if (filled := site.run("shell", stdin=script)).returncode:
            raise RuntimeError(filled.stderr)
        with site.serving("--workers=0") as server:
            for role in ("administrator", "instructor"):
                browser = Student(server.url)
                browser.get("/admin/login/")
                browser.request("log-in", "/admin/login/", _log_in(role, password))
                figures[role] = {
                    f"{name}_ms": _median_ms(browser, path, runs) for name, path in _VIEWS.items()
                }
    return figures


def _log_in(username: str, password: str) -> dict[str, str]:
    return {"username": username, "password": password, "next": _LIST}


def _median_ms(browser: Student, path: str, runs: int) -> int:
    for _ in range(runs):
        if b'class="field-_student"' not in browser.get(path):
            raise RuntimeError(f"{path} lists no work")
    return round(1000 * median(seconds for _, seconds in browser.timings[-runs:]))


def fill(count: int, password: str) -> None:
    """Runs inside the throw-away installation."""
    from django.contrib.auth.models import Group, User
    from django.db import connection, transaction
    from django.utils import timezone

    from coursework.models import Decision, Edition, Paper, Pdf, StudyGroup, Submission
    from coursework.roles import INSTRUCTORS
    from variants.models import Work

    chance, works, now = random.Random(1), list(Work.objects.all()), timezone.now()
    with transaction.atomic():
        groups = [
            StudyGroup.objects.create(name=f"ПБ-{n}") for n in range(count // _GROUP_SIZE + 1)
        ]
        User.objects.create_superuser("administrator", password=password)
        instructor = User.objects.create_user("instructor", password=password, is_staff=True)
        instructor.groups.add(Group.objects.get(name=INSTRUCTORS))
        instructor.study_groups.set(groups[:6])
        for number in range(count):
            moment = now - timedelta(minutes=chance.randrange(2_000_000))
            paper = Paper.objects.create(
                work=chance.choice(works),
                status=Paper.Status.ACCEPTED if number % 4 else Paper.Status.SUBMITTED,
                surname=SURNAMES[number % len(SURNAMES)],
                given_name="Т" + "".join(chance.choices("аеиорстлмн", k=4)),
                group=groups[number // _GROUP_SIZE],
                edition=Edition.objects.create(letters="РЯТУВА"),
                pdf=Pdf.objects.create(state=Pdf.State.READY),
                submitted_at=moment,
                first_submitted_at=moment,
            )
            version = Submission.objects.create(
                paper=paper, version=1, edition=paper.edition, pdf_id=paper.pdf_id or 0
            )
            Paper.objects.filter(pk=paper.pk).update(latest=version)
            if paper.status == Paper.Status.ACCEPTED:
                version.decisions.create(verdict=Decision.Verdict.ACCEPTED, mark=60 + number % 41)
    if connection.vendor == "postgresql":  # as its autovacuum would have done over the years
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")


if __name__ == "__main__":
    print(json.dumps(measure(), indent=2))
