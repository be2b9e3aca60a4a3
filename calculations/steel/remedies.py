"""The search for the smallest change of one input that makes a failed check pass."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from calculations.core.sheet import Sheet
from calculations.steel.profiles import PROFILES

EXTRAS_HEADING = "Як задовольнити невиконані умови"


def first_passing(
    s: Sheet, work: Callable[[Sheet], None], *, key: str, values: Sequence[Any], verdict: str
) -> Sheet | None:
    """The run of `work` with input `key` at the first of `values` that gives result `verdict`
    a value other than false or null.

    `values` go from the weakest to the strongest, so the search halves them.
    """

    @cache
    def run(value: Any) -> Sheet:
        trial = s.trial(**{key: value})
        work(trial)
        return trial

    index = bisect_left(values, True, key=lambda value: bool(run(value).results[verdict]))
    return run(values[index]) if index < len(values) else None


def heavier_profiles(name: str) -> list[str]:
    names = list(PROFILES)
    return names[names.index(name) + 1 :]


def result(run: Sheet, key: str) -> str:
    """A numeric result of a run, as «symbol = value unit»."""
    step = run.steps[key]
    return f"${step.symbol}$\u00a0=\u00a0{step.show(step.value)}\u00a0{step.unit}".rstrip()
