"""The lightest welded I-section, for a beam that no rolled profile suits."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.core.expr import Quantity, ten
from calculations.core.items import Check
from calculations.core.numbers import number
from calculations.core.sheet import Sheet
from calculations.steel import beams
from calculations.steel.figures import ISection, welded_section
from calculations.steel.profiles import PLATE_THICKNESSES, PLATE_WIDTHS

_WEB_STEP = 100  # mm
_WEB_RATIO = 120  # the greatest h_w / t_w
_HEIGHT_RATIO = 5  # the greatest h / b_f
_FLANGE_RATIO = 20  # the greatest b_f / t_f
_DENSITY = Quantity("ρ", 7850, "кг/м³", "густина сталі")


class Plates(NamedTuple):
    """Web and flange sizes in mm. They may be numbers, arrays of candidates or quantities."""

    h_w: Any
    t_w: Any
    b_f: Any
    t_f: Any

    def height(self) -> Any:
        return self.h_w + 2 * self.t_f

    def area(self) -> Any:
        return self.h_w * self.t_w + 2 * self.b_f * self.t_f

    def inertia(self) -> Any:
        return (self.b_f * self.height() ** 3 - (self.b_f - self.t_w) * self.h_w**3) / 12


class WeldedBeam(NamedTuple):
    description: str
    strong: Check
    stiff: Check


def lightest_plates(*, W_req: float, I_req: float) -> Plates | None:
    """The section of least area that reaches W_req cm³ and I_req cm⁴; of equals, the stiffest."""
    sizes, W, I = _candidates()
    enough = np.flatnonzero((W_req <= W) & (I_req <= I))
    return Plates(*sizes[:, enough[0]].tolist()) if enough.size else None


def design_welded(
    s: Sheet, *, M_Ed: Quantity, f_u: Quantity, W_req: Quantity, I_req: Quantity
) -> WeldedBeam | None:
    """Choose a welded section and check it as a rolled one is checked."""
    s.text(
        "Складаємо симетричний двотавр із трьох стандартних листів. Методичні вказівки такого "
        "випадку не розглядають, тому розміри обмежуємо за власним правилом: висота стінки "
        f"кратна {_WEB_STEP} мм і не перевищує {_WEB_RATIO} її товщин; ширина полиці не менша за "
        f"1/{_HEIGHT_RATIO} висоти балки й не перевищує {_FLANGE_RATIO} товщин полиці."
    )
    found = lightest_plates(W_req=W_req.value, I_req=I_req.value)
    if found is None:
        s.text(
            f"Жоден такий переріз із листів завтовшки до {number(max(PLATE_THICKNESSES))} мм і з "
            f"полицями завширшки до {number(max(PLATE_WIDTHS))} мм не досягає водночас {W_req} і "
            f"{I_req}."
        )
        return None
    description = (
        f"зі стінкою {number(found.h_w)}\u00a0×\u00a0{number(found.t_w)} мм і полицями "
        f"{number(found.b_f)}\u00a0×\u00a0{number(found.t_f)} мм"
    )
    s.figure(
        f"Найлегшим із перерізів, що досягають {W_req:s} та {I_req:s}, є двотавр {description} "
        "(рисунок @).",
        "Переріз зварної балки (розміри в міліметрах)",
        lambda: welded_section(
            ISection(h=found.height(), b=found.b_f, t_w=found.t_w, t_f=found.t_f)
        ),
    )
    W, I, mass = _properties(s, found)
    strong, stiff = beams.verify_section(s, W=W, I=I, M_Ed=M_Ed, f_u=f_u)
    s.note(
        f"Власну вагу балки (її маса – {mass:v}), як і в методичних вказівках, до навантаження не "
        "додано."
    )
    return WeldedBeam(description, strong, stiff)


def _properties(s: Sheet, found: Plates) -> tuple[Quantity, Quantity, Quantity]:
    """W in cm³, I in cm⁴ and the mass in kg/m."""
    plates = Plates(
        Quantity("h_w", found.h_w, "мм", "висота стінки"),
        Quantity("t_w", found.t_w, "мм", "товщина стінки"),
        Quantity("b_f", found.b_f, "мм", "ширина полиці"),
        Quantity("t_f", found.t_f, "мм", "товщина полиці"),
    )
    h = s.formula("h", plates.height(), "мм", "висота балки")
    A = s.formula("A", plates.area() * ten(-2), "см²", "площа перерізу", digits=5)
    mass = s.formula("m", _DENSITY * A * ten(-4), "кг/м", "маса одного метра балки")
    I = s.formula("I_y", plates.inertia() * ten(-4), "см⁴", beams.INERTIA)
    W = s.formula("W_y", _modulus(I, h * ten(-1)), "см³", beams.SECTION_MODULUS)
    return W, I, mass


def _modulus(I: Any, h: Any) -> Any:
    return 2 * I / h


@cache
def _candidates() -> tuple[NDArray[np.float64], ...]:
    """Every section within the proportions, lightest first: its four sizes, W cm³ and I cm⁴."""
    heights = np.arange(_WEB_STEP, _HEIGHT_RATIO * max(PLATE_WIDTHS), _WEB_STEP)
    grid = Plates(*np.ix_(heights, PLATE_THICKNESSES, PLATE_WIDTHS, PLATE_THICKNESSES))
    allowed = (
        (grid.h_w <= _WEB_RATIO * grid.t_w)
        & (grid.height() <= _HEIGHT_RATIO * grid.b_f)
        & (grid.b_f <= _FLANGE_RATIO * grid.t_f)
    )
    sizes = np.array([size[allowed] for size in np.broadcast_arrays(*grid)])
    plates = Plates(*sizes)
    I = plates.inertia()
    order = np.lexsort((-I, plates.area()))
    return sizes[:, order], _modulus(I, plates.height())[order] / 1e3, I[order] / 1e4
