"""What a public request reads only once. Nothing on those pages changes it meanwhile."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar

_T = TypeVar("_T")
_read: ContextVar[dict[object, Any] | None] = ContextVar("read", default=None)


@contextmanager
def scope() -> Iterator[None]:
    token = _read.set({})
    try:
        yield
    finally:
        _read.reset(token)


def is_on() -> bool:
    return _read.get() is not None


def once(read: Callable[[], _T]) -> Callable[[], _T]:
    """Outside a `scope` it is read at every call."""

    @wraps(read)
    def remembering() -> _T:
        known = _read.get()
        if known is None:
            return read()
        if read not in known:
            known[read] = read()
        found: _T = known[read]
        return found

    return remembering
