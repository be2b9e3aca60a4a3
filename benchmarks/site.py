"""A real installation in a folder of its own, and a student who uses it over HTTP."""

import gzip
import json
import os
import re
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.cookiejar import CookieJar
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlencode, urlsplit

MANAGE = (sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py"))
T = TypeVar("T")


def wait_for(condition: Callable[[], T], seconds: float = 180) -> T:
    """The first true value of the condition."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still false after {seconds} s: {condition}")
        time.sleep(0.1)
    return value


def cpu_seconds(pid: int) -> float:
    """Of a living process on Linux, all its threads together."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@dataclass
class Server:
    process: subprocess.Popen[bytes]
    log: Path
    url: str = ""

    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def workers(self) -> list[int]:
        return self.children("worker")

    def children(self, command: str) -> list[int]:
        lists = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        pids = [int(pid) for each in lists for pid in each.read_text().split()]
        return [pid for pid in pids if command in _arguments(pid)]


def _arguments(pid: int) -> list[str]:
    try:
        return Path(f"/proc/{pid}/cmdline").read_text().split("\0")
    except OSError:  # it has just ended
        return []


@dataclass
class Installation:
    """Takes no setting from the caller's environment, so it never touches a real site."""

    folder: Path
    database_url: str | None = None
    variables: dict[str, str] = field(default_factory=dict)
    command: Sequence[str] = MANAGE

    @property
    def data_dir(self) -> Path:
        return self.folder / "data"

    def environment(self) -> dict[str, str]:
        ours = ("COURSEWORK_", "EMAIL_", "DJANGO_", "PYTHONPATH")
        return {
            **{name: value for name, value in os.environ.items() if not name.startswith(ours)},
            "COURSEWORK_DATA_DIR": str(self.data_dir),
            "DATABASE_URL": self.database_url or "",
            **self.variables,
        }

    def start(self, *arguments: object, **options: Any) -> subprocess.Popen[Any]:
        self.folder.mkdir(parents=True, exist_ok=True)
        command = [*self.command, *map(str, arguments)]
        return subprocess.Popen(command, cwd=self.folder, env=self.environment(), **options)

    def run(self, *arguments: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with self.start(*arguments, text=True, **pipes) as process:
            output = process.communicate(stdin)
        return subprocess.CompletedProcess(process.args, process.returncode, *output)

    def set_up_anew(self) -> str:
        """Run `setup` and return the administrator's password. Refuses a database in use."""
        answer = self.run("setup")
        if not (password := re.search(r"Пароль: (\w+)", answer.stdout)):
            raise RuntimeError(f"the database must be new and empty. {answer.stderr}")
        return password[1]

    @contextmanager
    def serving(self, *arguments: object) -> Iterator[Server]:
        """`serve` on a free port of loopback."""
        self.folder.mkdir(parents=True, exist_ok=True)
        log = self.folder / f"serve-{time.monotonic_ns()}.log"
        with log.open("wb") as output:
            process = self.start("serve", "--port=0", *arguments, stdout=output, stderr=output)
        server = Server(process, log)

        def address() -> str:
            if process.poll() is not None:
                raise RuntimeError(f"serve ended: {server.output()}")
            found = re.search(r"http://127\.0\.0\.1:\d+(?=/)", server.output())
            return found[0] if found else ""

        try:
            server.url = wait_for(address)
            yield server
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


class Student:
    """A browser with cookies of its own. Any status but 200 raises `urllib.error.HTTPError`."""

    def __init__(self, url: str) -> None:
        self.url, self.link = url, ""
        self.timings: list[tuple[str, float]] = []  # a form counts with the page it leads to
        self._cookies = CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(self._cookies)
        )
        self._opener.addheaders = [("Accept-Encoding", "gzip")]

    def begin(self, work: str, surname: str) -> None:
        self.link = self.request("surname", "/", {"work": work, "surname": surname})[0]
        if not self.link.startswith("/w/"):
            raise ValueError(f"the surname {surname} was refused")

    def fill_title_page(self, surname: str) -> None:
        details = {"surname": surname, "given_name": "Тарас", "typed_group": "ПБ-21"}
        self.request("title page", self.link, details)

    def solve(self, position: int, values: dict[str, str], pause: float = 0) -> None:
        address = f"{self.link}tasks/{position}/check/"
        problem = re.findall(r'name="problem" value="(\w+)"', self.get(address, "sheet").decode())
        time.sleep(pause)
        self.request("check", address, {"problem": problem[0], "action": "check", **values})

    def hand_in(self) -> None:
        self.request("hand-in", f"{self.link}hand-in/", {})

    def pdf_state(self) -> str | None:
        return self.progress()["state"]

    def progress(self) -> dict[str, Any]:
        return json.loads(self.get(f"{self.link}report/progress/", "progress"))

    def submitted_pdf(self) -> bytes:
        return self.get(f"{self.link}versions/1/report.pdf", "pdf")

    def get(self, path: str, step: str = "page") -> bytes:
        return self.request(step, path)[1]

    def request(
        self, step: str, path: str, form: dict[str, str] | None = None
    ) -> tuple[str, bytes]:
        """GET, or POST if there is a form. Returns the path that it led to and the body."""
        data = None
        if form is not None:
            token = next(cookie.value for cookie in self._cookies if cookie.name == "csrftoken")
            data = urlencode({**form, "csrfmiddlewaretoken": token}).encode()
        started = time.perf_counter()
        with self._opener.open(self.url + path, data, timeout=60) as response:
            body = response.read()
        self.timings.append((step, time.perf_counter() - started))
        packed = response.headers["Content-Encoding"] == "gzip"
        return urlsplit(response.url).path, gzip.decompress(body) if packed else body
