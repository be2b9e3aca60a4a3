"""The balanced state, in which the concrete crushes just as the steel yields."""

from dataclasses import replace

from calculations.core.expr import Expr, Quantity, ten
from calculations.core.numbers import number
from calculations.core.sheet import Sheet
from calculations.core.sources import Source
from calculations.rebar import figures
from calculations.rebar.materials import concrete_value

_DEEP_ZONE = 0.6  # x_1/d


def effective_depth(s: Sheet) -> Quantity:
    """d in mm."""
    require_in_half(s, "a_s")
    d = s.given("h") - s.given("a_s")
    return s.formula("d", d, "мм", "робоча висота перерізу", key="d", digits=6)


def require_in_half(s: Sheet, key: str) -> None:
    """Refuse a distance from a face that reaches the middle of the section."""
    half, distance = s.inputs["h"] / 2, s.inputs[key]
    if distance >= half:
        raise s.refuse(
            key,
            f"має бути меншою за половину висоти перерізу ({number(half)} мм), а задано "
            f"{number(distance)}",
        )


def balanced_depth(s: Sheet, *, d: Quantity, eps_s: Quantity) -> Quantity:
    """x_1 in mm, when the steel has stretched by `eps_s`; with the strain diagram and ξ."""
    eps_cu1 = concrete_value(s, "eps_cu1")
    x_1 = s.formula(
        "x_1",
        d * eps_cu1 / (eps_cu1 + eps_s),
        "мм",
        "висота стиснутої зони у збалансованому стані",
        key="x_1",
        source=Source.REBAR_PAPER.at(),
    )
    s.figure(
        "Розподіл деформацій у цьому стані показано на рисунку @.",
        "Деформації у збалансованому стані (розміри в міліметрах)",
        lambda: figures.strain_diagram(h=s.inputs["h"], x=x_1, d=d, top=eps_cu1, steel=eps_s),
    )
    xi = s.formula("ξ", x_1 / d, "", "відносна висота стиснутої зони", key="xi")
    if xi.value > _DEEP_ZONE:
        s.note(
            f"Значення {replace(xi, digits=5)} більше за {number(_DEEP_ZONE)}. За значного "
            f"перевищення методика {Source.REBAR_PAPER} радить підвищити клас бетону, а далі – "
            "додати стиснуту арматуру. Проте $ξ$ залежить лише від матеріалів і про перевантаження "
            "перерізу не свідчить."
        )
    return x_1


def half_moment_area(moment: Expr, *, strength: Quantity, d: Quantity, x_1: Quantity) -> Expr:
    """cm² of steel that carries half of `moment`, in kN·m, about the neutral axis."""
    return moment * ten(4) / (2 * strength * (d - x_1))
