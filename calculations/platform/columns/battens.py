"""Battens between the branches: their layout, strength and welds (cl. 5.9)."""

from dataclasses import dataclass

from calculations.core.expr import Expr, Quantity, sqrt, ten
from calculations.core.items import holds
from calculations.core.markup import capital
from calculations.core.numbers import round_up
from calculations.core.sheet import Sheet
from calculations.platform.checks import Checks, Criterion
from calculations.platform.columns.branches import (
    Branches,
    Width,
    branch_slenderness,
    reduced_slenderness,
)
from calculations.platform.columns.shaft import Shaft
from calculations.platform.materials import SNIP, Steel, manual_weld_strength, weld_resistances
from calculations.platform.sizes import OWN_RULE, adopt, next_plate

_BRANCH = Criterion("branch", "гнучкість гілки", "збільшити кількість панелей")
_BATTEN = Criterion("batten", "міцність планки", "збільшити висоту або товщину планок")
_WELD = Criterion("batten_weld", "міцність швів планки", "збільшити катет швів або висоту планок")


@dataclass(frozen=True)
class Spacing:
    """Height, thickness, pitch and clear length in mm, and the branch's slenderness between."""

    d_s: Quantity
    t_s: Quantity
    panels: int
    l: Quantity
    l_b: Quantity
    lam_1: Quantity


@dataclass(frozen=True)
class Battens(Spacing):
    """With the column's reduced slenderness."""

    lam_ef: Quantity


def assumed_share(s: Sheet) -> Expr:
    """What the battens add to λ_y², before they are laid out."""
    return s.given("lam_1_target") ** 2


def space(s: Sheet, checks: Checks, shaft: Shaft, branches: Branches, b: Quantity) -> Spacing:
    """Size and space the battens of a column `b` mm wide."""
    d_s = adopt(
        s,
        "d_s",
        f"Висоту планки беремо 0,6$b$ з округленням угору до 10 мм ({OWN_RULE})",
        lambda: round_up(0.6 * b.value, 10),
    )
    t_s = adopt(
        s,
        "t_s",
        "Для планок беремо найтонший лист, не тонший за 6 мм, $d_s$/25 і катет шва",
        lambda: next_plate(s, "t_s", 6, d_s.value / 25, s.inputs["k_f"]),
    )
    length = shaft.l_c * ten(3) - s.given("l_ends")

    def enough() -> float:
        pitch = s.given("lam_1_target") * branches.i_1 * ten(1) + d_s
        meaning = "кількість панелей, потрібна для бажаної гнучкості гілки"
        lead = f"{capital(meaning)}, з округленням угору до цілого"
        return s.formula("n_req", length / pitch, "", meaning, round_up=1, lead=lead).value

    n = adopt(s, "n_panels", "Приймаємо таку кількість панелей", enough)
    l = s.formula("l", length / n, "мм", "крок планок", digits=5)
    if holds(l.value, "≤", d_s.value):
        raise s.refuse(
            "d_s" if s.inputs["n_panels"] is None else "n_panels",
            f"крок планок {l:v} має бути більшим за їхню висоту {d_s:v}, інакше між планками "
            "немає просвіту",
        )
    l_b = s.formula("l_b", l - d_s, "мм", "довжина гілки між планками у просвіті", key="l_b")
    lam_1 = branch_slenderness(s, branches, l_b, "n_panels")
    checks.require(_BRANCH, "Перевіряємо гнучкість гілки між планками", lam_1, "≤", 40)
    return Spacing(d_s=d_s, t_s=t_s, panels=int(n.value), l=l, l_b=l_b, lam_1=lam_1)


def lay_out(s: Sheet, checks: Checks, shaft: Shaft, branches: Branches, width: Width) -> Battens:
    spacing = space(s, checks, shaft, branches, width.b)
    d_s, t_s, l, lam_1 = spacing.d_s, spacing.t_s, spacing.l, spacing.lam_1
    I_s = s.formula("I_s", t_s * d_s**3 / 12 * ten(-4), "см⁴", "момент інерції планки")
    ratio = s.formula(
        "n",
        branches.I_1 * width.b_0 / (I_s * l),
        "",
        "відношення погонних жорсткостей гілки та планки",
        key="n_ratio",
    )
    if holds(ratio.value, "≤", 0.2):
        share, lead = lam_1**2, "Воно не перевищує 0,2, тож планки жорсткі. Зведена гнучкість"
    else:
        share = 0.82 * (1 + ratio) * lam_1**2
        lead = "Воно перевищує 0,2, тому зведену гнучкість визначаємо з урахуванням згину планок"
    lam_ef = reduced_slenderness(s, width.lam_y**2 + share, lead)
    return Battens(**vars(spacing), lam_ef=lam_ef)


def check_strength(
    s: Sheet, checks: Checks, battens: Spacing, steel: Steel, *, b_0: Quantity, Q_fic: Quantity
) -> None:
    source = SNIP.at("п. 5.9")
    F_b = s.formula(
        "F_b",
        Q_fic * battens.l / (2 * b_0),
        "кН",
        "сила, що зрізує одну планку",
        key="F_b",
        source=source,
    )
    M_b = s.formula(
        "M_b",
        Q_fic * battens.l / 4 * ten(-3),
        "кН·м",
        "момент, що згинає планку",
        key="M_b",
        source=source,
    )
    sigma_b = s.formula(
        "σ_b",
        6 * M_b * ten(6) / (battens.t_s * battens.d_s**2),
        "МПа",
        "напруження в планці",
        key="sigma_b",
    )
    checks.require(_BATTEN, "Перевіряємо міцність планки", sigma_b, "≤", steel.strength)

    k_f = s.given("k_f")
    l_w = s.formula("l_w", battens.d_s - 10, "мм", "розрахункова довжина шва планки")
    tau_M = s.formula(
        "τ_M", 6 * M_b * ten(6) / (k_f * l_w**2), "МПа", "напруження у шві від моменту"
    )
    tau_F = s.formula("τ_F", F_b * ten(3) / (k_f * l_w), "МПа", "напруження у шві від сили")
    tau = s.formula(
        "τ_w", sqrt(tau_M**2 + tau_F**2), "МПа", "сумарне напруження у шві планки", key="tau_weld"
    )
    Rwf, Rwz = weld_resistances(s, steel)
    R_weld = manual_weld_strength(s, Rwf=Rwf, Rwz=Rwz, key="R_weld")
    checks.require(_WELD, "Перевіряємо міцність швів", tau, "≤", R_weld * steel.gamma_c)
