"""Deadline night, against a real `serve` on loopback: `python -m benchmarks.load`.

Students with different surnames arrive at even intervals from one address, the two works by
turns. Each opens the first page with its styles and scripts, sends a surname, fills in the title
page, watches the PDF's progress, hands in, and leaves the page polling until the PDF is made.
A form is timed together with the page that it leads to. The clients share the server's cores.
`--until-hand-in` does not wait for the PDFs, which take most of a run.
"""

import hashlib
import http.client
import json
import math
import re
import tempfile
import time
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import islice, product
from pathlib import Path
from typing import Any

from benchmarks.inprocess import WORKS
from benchmarks.postgres import temporary_postgres
from benchmarks.site import Installation, Student

_STEMS = (
    *("Андр", "Бонд", "Васил", "Гаврил", "Дем", "Євген", "Жур", "Захар", "Іван", "Ковал", "Лев"),
    *("Мирон", "Назар", "Остап", "Петр", "Роман", "Сав", "Тарас", "Улян", "Федор", "Хом", "Цап"),
    *("Черн", "Шевч", "Щерб", "Юр", "Яким", "Ґонт", "Кир", "Марк"),
)
_ENDINGS = ("енко", "ук", "ишин", "ович", "ець", "івський", "ак", "ів", "айло", "ейко")
_PAGES = ("home", "surname", "title page", "hand-in", "page")
_POLL_SECONDS = 3
_TYPING_SECONDS = 2
_LONGEST_SECONDS = 1800
_STEAL_SECONDS = 30  # the shortest time over which stolen CPU time is measured
_AIM_HAND_IN_SECONDS = 120
_AIM_P95_MS = 1000


@dataclass
class _Visit:
    student: Student
    handed_in: float | None = None  # seconds from the start
    pdf_ready: float | None = None
    error: str = ""


def measure(
    database_url: str | None = None,
    *,
    students: int = 150,
    arrival_seconds: float = 100,
    workers: int = 1,
    until_hand_in: bool = False,
) -> dict[str, Any]:
    """On SQLite, or on the empty PostgreSQL of `database_url`. At most 300 students."""
    surnames = [stem + ending for ending, stem in islice(product(_ENDINGS, _STEMS), students)]
    with tempfile.TemporaryDirectory() as folder:
        site = Installation(Path(folder), database_url)
        site.set_up_anew()
        with site.serving(f"--workers={workers}") as server:
            visits, start = [_Visit(Student(server.url)) for _ in surnames], time.monotonic()

            def is_over() -> bool:
                return until_hand_in and all(each.handed_in or each.error for each in visits)

            def visit(number: int) -> None:
                time.sleep(number * arrival_seconds / len(visits))
                try:
                    _go(visits[number], WORKS[number % len(WORKS)], surnames[number], start)
                    _await_pdf(visits[number], start, is_over)
                except (OSError, ValueError, http.client.HTTPException) as error:
                    visits[number].error = repr(error)

            with ThreadPoolExecutor(len(visits) + 1) as pool:
                stolen = pool.submit(_stolen_percent, max(arrival_seconds, _STEAL_SECONDS))
                list(pool.map(visit, range(len(visits))))
            figures = _figures(visits) | {"cpu_stolen_percent": stolen.result()}
            lost = sum(visit.handed_in is not None and not _is_kept(visit) for visit in visits)
        logged = server.output().count(" ERROR ")
    figures = {"lost_works": lost, "errors_logged": logged, **figures}
    database = "PostgreSQL" if database_url else "SQLite"
    return {"database": database, "aims_missed": aims_missed(figures), **figures}


def aims_missed(figures: dict[str, Any]) -> list[str]:
    met = {
        "no errors": not figures["errors"] and not figures["errors_logged"],
        "no lost works": not figures["lost_works"],
        "hand-ins in time": figures["handed_in"] == figures["students"]
        and figures["last_hand_in_s"] <= _AIM_HAND_IN_SECONDS,
        "quick pages": figures["pages"].get("p95_ms", math.inf) < _AIM_P95_MS,
        "every PDF": figures["pdfs_made"] == figures["students"],
    }
    return [aim for aim, is_met in met.items() if not is_met]


def _stolen_percent(seconds: float) -> int:
    """The share of the next `seconds` in which a virtual machine's host withheld its cores."""

    def ticks() -> list[int]:
        return [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]

    before = ticks()
    time.sleep(seconds)
    spent = [after - earlier for after, earlier in zip(ticks(), before, strict=True)]
    return round(100 * spent[-1] / max(sum(spent), 1))


def _go(visit: _Visit, work: str, surname: str, start: float) -> None:
    student = visit.student
    for asset in re.findall(r'"(/static/[^"]+)"', student.get("/", "home").decode()):
        student.get(asset, "static")
    time.sleep(_TYPING_SECONDS)
    student.begin(work, surname)
    time.sleep(_TYPING_SECONDS)
    student.fill_title_page(surname)
    time.sleep(_POLL_SECONDS)
    student.pdf_state()
    student.hand_in()
    visit.handed_in = time.monotonic() - start
    student.get(student.link)


def _await_pdf(visit: _Visit, start: float, is_over: Callable[[], bool]) -> None:
    while (progress := visit.student.progress())["state"] != "ready":
        if not progress["pending"] or time.monotonic() - start > _LONGEST_SECONDS:
            raise ValueError(f"the PDF is {progress['state']}")
        if is_over():
            return
        time.sleep(progress["ask_again_s"])  # as the page's script does
    visit.pdf_ready = time.monotonic() - start


def _is_kept(visit: _Visit) -> bool:
    """Whether the link shows the work as handed in, with the digest of its PDF if that is made."""
    student = visit.student
    try:
        page = student.get(student.link).decode()
        if visit.pdf_ready and hashlib.sha256(student.submitted_pdf()).hexdigest() not in page:
            return False
    except OSError:
        return False
    return "Очікує перевірки" in page


def _figures(visits: list[_Visit]) -> dict[str, Any]:
    seconds = defaultdict(list)
    for visit in visits:
        for step, taken in visit.student.timings:
            seconds[step].append(taken)
    handed_in = [visit.handed_in for visit in visits if visit.handed_in is not None]
    ready = [visit.pdf_ready for visit in visits if visit.pdf_ready is not None]
    return {
        "students": len(visits),
        "errors": sum(bool(visit.error) for visit in visits),
        "kinds_of_error": sorted({visit.error for visit in visits} - {""}),
        "handed_in": len(handed_in),
        "last_hand_in_s": round(max(handed_in, default=0), 1),
        "pdfs_made": len(ready),
        "last_pdf_s": round(max(ready, default=0), 1),
        "pages": _percentiles([taken for step in _PAGES for taken in seconds.get(step, [])]),
        "steps": {step: _percentiles(taken) for step, taken in seconds.items()},
    }


def _percentiles(seconds: list[float]) -> dict[str, int]:
    """By nearest rank."""
    ordered, shares = sorted(seconds), {"median_ms": 0.5, "p95_ms": 0.95, "worst_ms": 1}
    return {"count": len(ordered)} | {
        name: round(1000 * ordered[math.ceil(share * len(ordered)) - 1])
        for name, share in shares.items()
        if ordered
    }


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true", help="on a throw-away PostgreSQL")
    parser.add_argument("--students", type=int, default=150)
    parser.add_argument("--arrival-seconds", type=float, default=100)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--until-hand-in", action="store_true", help="do not wait for the PDFs")
    options = vars(parser.parse_args())
    with temporary_postgres() if options.pop("postgres") else nullcontext() as url:
        print(json.dumps(measure(url, **options), indent=2))
