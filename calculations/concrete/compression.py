"""Action and resistance of a centrally compressed column or wall: mm, MPa and kN."""

from calculations.concrete.inputs import concrete_strength
from calculations.concrete.reduction import steel_strength
from calculations.concrete.zones import Reduced
from calculations.core.expr import Expr, Quantity, ten
from calculations.core.sheet import Sheet
from calculations.core.sources import Source

_RESISTANCE = "несуча здатність перерізу під час пожежі"


def _force(s: Sheet, *, b: Expr, h: Expr, f_s: Expr) -> Expr:
    return (0.576 * concrete_strength(s) * b * h + f_s * s.given("A_s")) * ten(-3)


def capacity(s: Sheet, *, b: Expr, h: Expr, f_s: Expr) -> float:
    """The resistance of a b × h section whose bars carry `f_s`, with nothing written down."""
    return _force(s, b=b, h=h, f_s=f_s).value


def action(s: Sheet) -> Quantity:
    """N_Ed,fi."""
    gamma_n = Quantity("γ_n", 0.975, meaning="коефіцієнт надійності за відповідальністю")
    s.text(
        "Будівля – п’ятиповерховий медичний центр, де працюють 158 осіб, – має клас наслідків "
        "CC2, а конструкція – категорію відповідальності А. Пожежа є аварійною розрахунковою "
        f"ситуацією, тому {gamma_n} {Source.RELIABILITY.at('табл. 5')}."
    )
    return s.formula(
        "N_Ed,fi",
        gamma_n * (s.given("G_k") + 0.8 * s.given("Q_k")),
        "кН",
        "поздовжня сила під час пожежі",
        key="N_Ed_fi",
        source=Source.MANUAL.at(),
        digits=5,
    )


def load_level(s: Sheet, N_Ed_fi: Quantity) -> Quantity:
    """μ_fi of a column, against its design resistance at 20 °C."""
    source = Source.MANUAL.at()
    A_c = s.formula("A_c", s.given("b") * s.given("h"), "мм²", "площа перерізу колони")
    N_Rd = s.formula(
        "N_Rd",
        (0.567 * concrete_strength(s) * A_c + steel_strength(s) * s.given("A_s")) * ten(-3),
        "кН",
        "несуча здатність колони за нормальної температури",
        key="N_Rd",
        source=source,
        digits=6,
    )
    return s.formula(
        "μ_fi",
        N_Ed_fi / N_Rd,
        "",
        "рівень навантаження колони під час пожежі",
        key="mu_fi",
        source=Source.RC_COLUMNS_FIRE.at(),
    )


def resistance(s: Sheet, reduced: Reduced | None, f_s: Quantity) -> Quantity:
    """N_Rd,fi of the reduced section."""
    if reduced is None:
        nothing = Quantity("N_Rd,fi", 0, "кН", _RESISTANCE)
        s.text(f"Без неушкодженого бетону стержні не можуть працювати на стиск: {nothing}.")
        return s.record("N_Rd_fi", nothing)
    N_Rd_fi = s.formula(
        "N_Rd,fi",
        _force(s, b=reduced.b, h=reduced.h, f_s=f_s),
        "кН",
        _RESISTANCE,
        key="N_Rd_fi",
        source=Source.MANUAL.at(),
        digits=5,
    )
    s.note(
        f"Методика {Source.MANUAL} перевіряє лише міцність перерізу й не враховує поздовжнього "
        "згину, тому для гнучкого елемента дійсна несуча здатність буде меншою."
    )
    return N_Rd_fi


def cold_resistance(s: Sheet, lead: str) -> Quantity:
    """N_Rd,20: the formula of the fire situation, for the whole section and cold bars."""
    force = _force(s, b=s.given("b"), h=s.given("h"), f_s=steel_strength(s))
    return s.formula("N_Rd,20", force, "кН", "", lead=lead, digits=5)
