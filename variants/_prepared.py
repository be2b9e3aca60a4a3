"""Queries that every student's page makes, turned into SQL once.

Django takes several times longer to write such a query than the database takes to answer it.
Only the SQL is kept: the rows are read anew each time. This leans on Django's compiler, so
tests/variants/test_prepared.py must pass before another feature release of Django is allowed.
"""

import threading
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

_Row = TypeVar("_Row")


class _Argument(models.Expression):
    """Stands for an argument in the query, and then among the parameters of its SQL."""

    def __init__(self, index: int) -> None:
        super().__init__(output_field=models.Field())
        self.index = index

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "%s", (self,)


def prepared(query: Callable[..., Iterable[_Row]]) -> Callable[..., list[_Row]]:
    """Decorates a function whose query set varies only with its arguments, whole numbers or texts.

    The result gives the rows as a list. It does no `prefetch_related`.
    """
    kept = threading.local()

    @wraps(query)
    def read(*arguments: int | str | None) -> list[_Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        if getattr(kept, "connection", None) is not connection:
            kept.rows = query(*map(_Argument, range(len(arguments))))
            kept.compiler = kept.rows.query.get_compiler(connection=connection)
            kept.sql, kept.parameters = kept.compiler.as_sql()
            columns = [column for column, *_ in kept.compiler.select[: kept.compiler.col_count]]
            kept.converters = kept.compiler.get_converters(columns)
            kept.compiler.get_converters = lambda columns: kept.converters
            kept.rows.query.get_compiler = lambda using: kept.compiler
            kept.connection = connection
        given = [arguments[p.index] if isinstance(p, _Argument) else p for p in kept.parameters]
        kept.compiler.as_sql = lambda: (kept.sql, given)
        return list(kept.rows._iterable_class(kept.rows))

    return read
