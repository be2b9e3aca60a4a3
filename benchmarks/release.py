"""The last release, taken from this clone's history, to measure beside today's code."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.site import MANAGE

COMMIT = "501e2b0"


@contextmanager
def last_release() -> Iterator[tuple[str, str]]:
    """Its `manage.py`, as a command. It runs on today's libraries."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=Path(MANAGE[1]).parent)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yield sys.executable, str(Path(folder, "manage.py"))
