"""What one student costs, today and in the last release: CPU time, disk and a first visit.

Both run as real servers at once and take the same students by turns, so that a machine whose
speed drifts treats them alike.
"""

import shutil
import sqlite3
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.inprocess import SURNAMES, WORKS
from benchmarks.release import last_release
from benchmarks.site import MANAGE, Installation, Server, Student, cpu_seconds

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_TASKS = {"course-2023": 4, "control-2024": 5}


def measure() -> dict[str, Any]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        commands = {"today": MANAGE, "last release": stack.enter_context(last_release())}
        sites = {name: Installation(folder / name, command=how) for name, how in commands.items()}
        servers = {k: stack.enter_context(v.serving("--workers=0")) for k, v in sites.items()}
        figures: dict[str, Any] = {name: {} for name in sites}
        for label, reads in (("warming", 0), ("to_hand_in_cpu_ms", 0), ("with_a_task_cpu_ms", 1)):
            before = {name: cpu_seconds(server.process.pid) for name, server in servers.items()}
            for surname in SURNAMES:
                for work in WORKS:
                    for name, server in servers.items():
                        _hand_in(server, work, surname, reads * (name == "today"))
            for name, server in servers.items():
                spent = cpu_seconds(server.process.pid) - before[name]
                figures[name][label] = 1000 * spent / len(SURNAMES) / len(WORKS)
        for name, server in servers.items():
            del figures[name]["warming"]
            figures[name]["draft_kb"] = _draft_bytes(sites[name], server, name == "today") / 1000
            figures[name]["first_visit_kb"] = _first_visit(server, name == "today") / 1000
    today, old = figures.values()
    return figures | {"percent_of_last": {key: 100 * today[key] / old[key] for key in today}}


def _hand_in(server: Server, work: str, surname: str, reads: int) -> None:
    """The last release shows every task on the work's own page, and has no last look."""
    student = Student(server.url)
    student.get("/")
    student.begin(work, surname)
    if reads:
        student.get(f"{student.link}tasks/{1 + SURNAMES.index(surname) % _TASKS[work]}/")
    student.fill_title_page(surname)
    if reads:
        student.get(f"{student.link}hand-in/")
    student.hand_in()


def _draft_bytes(site: Installation, server: Server, has_task_pages: bool) -> float:
    """Of the control work, with every task opened, so with every figure stored."""

    def used() -> int:
        with closing(sqlite3.connect(site.data_dir / "coursework.sqlite3")) as database:
            pragmas = ("page_count", "freelist_count", "page_size")
            pages, free, size = (database.execute(f"PRAGMA {p}").fetchone()[0] for p in pragmas)
        return (pages - free) * size

    before = used()
    for surname in SURNAMES:
        student = Student(server.url)
        student.get("/")
        student.begin("control-2024", surname)
        for position in range(1, 1 + has_task_pages * _TASKS["control-2024"]):
            student.get(f"{student.link}tasks/{position}/")
    return (used() - before) / len(SURNAMES)


def _first_visit(server: Server, has_task_pages: bool) -> int:
    """Bytes that an empty browser receives for the overview and the heaviest task."""
    student = Student(server.url)
    student.get("/")
    student.begin("control-2024", SURNAMES[0])
    link, totals = server.url + student.link, []
    tasks = [f"tasks/{n}/" for n in range(1, _TASKS["control-2024"] + 1)]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_QUIET)
        for task in tasks if has_task_pages else [None]:
            page, sizes = browser.new_context().new_page(), []
            network = page.context.new_cdp_session(page)
            network.on(
                "Network.loadingFinished", lambda e, to=sizes: to.append(e["encodedDataLength"])
            )
            network.send("Network.enable")
            for address in [link, link + task] if task else [link]:
                page.goto(address, wait_until="networkidle")
                page.evaluate("document.fonts.ready.then(() => null)")
                page.wait_for_timeout(500)
            totals.append(sum(sizes))
    return max(totals)
