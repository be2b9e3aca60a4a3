"""What the two methods for a framed wall or floor, annexes C and D, have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calculations.core.expr import Quantity
from calculations.core.sheet import Sheet
from calculations.timber import cladding
from calculations.timber.charring import Stages
from calculations.timber.detailing import Rule
from calculations.timber.resistance import Section
from calculations.timber.section_figure import Depths
from calculations.timber.standard import equation


@dataclass(frozen=True, kw_only=True)
class State:
    """A stud or a joist at the moment `t`.

    `collapse` is a cause of failure besides charring, and `remedy` what would put it off.
    """

    t: Quantity
    section: Section
    char: Depths
    lost: Depths
    collapse: str = ""
    remedy: str = ""


@dataclass(frozen=True, kw_only=True)
class Cavity:
    """`state` works the section after so many minutes on a sheet; `rules` are its own detailing."""

    stages: Stages
    state: Callable[[Sheet, Quantity], State]
    rules: Sequence[Rule]
    drops: Sequence[float] = ()  # minutes, besides t_f, at which the resistance may fall at once


def charring_start(s: Sheet) -> Quantity:
    """t_ch in minutes; on a frame, a wooden cladding lasts 4 minutes less than on a beam."""
    if s.inputs["protection"] not in cladding.WOODEN:
        return cladding.charring_start(s)
    return s.formula(
        "t_ch",
        cladding.burn_through(s) - 4,
        "хв",
        cladding.START,
        key="t_ch",
        source=equation("D.1" if s.inputs["cavity"] == "void" else "C.6"),
    )


def burnt_off(s: Sheet, t_ch: Quantity) -> Quantity:
    """t_f in minutes of a wooden cladding."""
    return s.formula(
        "t_f",
        t_ch,
        "хв",
        cladding.FAILURE,
        key="t_f",
        source=equation("D.3" if s.inputs["cavity"] == "void" else "C.7"),
        lead="Дерев’яна обшивка руйнується, щойно починається обвуглювання",
    )


def gypsum_failure(s: Sheet, lag: int, label: str) -> Quantity:
    """t_f in minutes of type A gypsum board, by the formula `label` with its constant `lag`."""
    t_f = 2.8 * cladding.gypsum_thickness(s.scratch()) - lag
    return s.formula("t_f", t_f, "хв", cladding.FAILURE, key="t_f", source=equation(label))
