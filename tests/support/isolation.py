"""A pytest plugin, loaded before the settings, that keeps tests away from any real installation.

It also gives each test the markers that follow from its fixtures.
"""

import gc
import os
import tempfile

import pytest
from django.db import connection
from django.db.backends.signals import connection_created
from django.dispatch import receiver

_FIXTURES_BY_MARKER = {
    "browser": {"browser"},
    "database": {"db", "transactional_db", "live_server", "database_url"},
    "process": {"site", "sqlite_site", "data_dir"},
    "staff": {"instructor", "colleague", "outsider", "administrator", "author", "admin_client"},
}

_opened = []
_folder = tempfile.TemporaryDirectory(prefix="coursework-tests-")
for _name in [name for name in os.environ if name.startswith(("COURSEWORK_", "EMAIL_"))]:
    del os.environ[_name]
os.environ["COURSEWORK_DATA_DIR"] = _folder.name
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the site runs


@pytest.hookimpl(trylast=True)
def pytest_configure():
    """SQLite in a file, because only then does each thread get a connection of its own."""
    from django.conf import settings

    settings.WHITENOISE_AUTOREFRESH = True  # or each new test client indexes every static file
    database = settings.DATABASES["default"]
    database["CONN_MAX_AGE"] = 0
    if "sqlite" in database["ENGINE"]:
        database.setdefault("TEST", {})["NAME"] = os.path.join(_folder.name, "test.sqlite3")
        database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"


@receiver(connection_created)
def _note_connection(connection, **kwargs):
    if connection.vendor == "postgresql":
        _opened.append(connection.connection)


@pytest.fixture(scope="session", autouse=True)
def _no_stray_connections(django_db_setup):
    """Under Playwright's event loop Django opens a second connection, which nothing closes.

    PostgreSQL would then refuse to drop the test database.
    """
    yield
    for opened in _opened:
        if opened is not connection.connection:
            opened.close()


def pytest_collection_finish():
    """The modules and the collected tests last the whole run, so the collector may skip them."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_unconfigure():
    _folder.cleanup()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        for marker, fixtures in _FIXTURES_BY_MARKER.items():
            if fixtures & set(item.fixturenames):
                item.add_marker(marker)
        if item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.database)
