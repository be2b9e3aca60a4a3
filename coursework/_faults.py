"""Failures of the machine rather than of the program, and what to tell people about them."""

import errno
import sqlite3
from collections.abc import Iterator

from django.db import InterfaceError, OperationalError

DISK_FULL = "На диску сервера закінчилося місце."

_NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# SQLite reports a quota, a size limit or no room for its shared memory as an I/O error.
_SQLITE_NO_SPACE = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE)
_SQLITE_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_POSTGRES_DISK_FULL = "53100"
_POSTGRES_NO_TABLE = ("42P01", "42703")


def is_disk_full(error: BaseException) -> bool:
    return any(
        getattr(cause, "errno", None) in _NO_SPACE
        or getattr(cause, "sqlite_errorcode", None) in _SQLITE_NO_SPACE
        or getattr(cause, "sqlstate", None) == _POSTGRES_DISK_FULL
        for cause in _chain(error)
    )


def advice(error: BaseException) -> str | None:
    """What an administrator can do about the error, or None if it is a fault of the program."""
    if is_disk_full(error):
        return f"{DISK_FULL} Звільніть місце й повторіть; збережені дані не пошкоджено."
    if isinstance(error, PermissionError):
        return f"Немає прав доступу до {error.filename}. Запустіть команду від імені власника."
    if any(getattr(cause, "sqlite_errorcode", 0) in _SQLITE_DAMAGED for cause in _chain(error)):
        return (
            "Файл бази даних пошкоджено. Перенесіть файли coursework.sqlite3* з теки даних "
            "в інше місце й відновіть резервну копію командою restore."
        )
    if _is_not_set_up(error):
        return "Базу даних ще не підготовлено або не оновлено. Виконайте команду setup."
    if isinstance(error, OperationalError | InterfaceError):
        cause = str(error).strip().partition("\n")[0]
        return f"База даних недоступна. Перевірте, чи вона працює, і змінну DATABASE_URL: {cause}"
    return None


def _is_not_set_up(error: BaseException) -> bool:
    return any(
        getattr(cause, "sqlstate", None) in _POSTGRES_NO_TABLE
        or getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_CANTOPEN
        or (isinstance(cause, sqlite3.OperationalError) and str(cause).startswith("no such"))
        for cause in _chain(error)
    )


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """The error and those that led to it: a failed rollback hides the failed write."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__
