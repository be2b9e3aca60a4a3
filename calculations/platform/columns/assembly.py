"""The checks of a built-up shaft in their order, and the search for its profile and width."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from calculations.core.expr import Quantity
from calculations.core.numbers import round_up
from calculations.core.refusal import Refusal
from calculations.core.sheet import Sheet
from calculations.platform.checks import Checks
from calculations.platform.columns import battens, branches, lacing
from calculations.platform.columns.battens import Battens
from calculations.platform.columns.branches import Branches, Width
from calculations.platform.columns.lacing import Lacing
from calculations.platform.columns.shaft import Buckling, Shaft, check_buckling
from calculations.platform.materials import phi
from calculations.platform.search import Search
from calculations.platform.sizes import sized

MAX_WIDTH, WIDTH_STEP = 1000, 10  # mm


@dataclass(frozen=True)
class Pair:
    """Branches with the widths (mm) that they ask for. Battened ones have no `alpha_1`."""

    branches: Branches
    alpha_1: Quantity | None
    b_req: Quantity | None
    b_min: Quantity


def ask_width(s: Sheet, shaft: Shaft, both: Branches) -> Pair:
    alpha_1 = None if s.inputs["lattice"] == "battens" else lacing.slope_factor(s)
    share = lacing.assumed_share(s, both, alpha_1) if alpha_1 else battens.assumed_share(s)
    b_req = branches.equal_stability_width(s, shaft, both, share)
    return Pair(both, alpha_1=alpha_1, b_req=b_req, b_min=branches.least_width(s, both))


def set_apart(s: Sheet, checks: Checks, shaft: Shaft, pair: Pair, b: Quantity) -> Width:
    branches.check_gap(checks, b=b, b_min=pair.b_min)
    return branches.free_axis(s, shaft, pair.branches, b)


def connect(s: Sheet, checks: Checks, shaft: Shaft, pair: Pair, width: Width) -> Battens | Lacing:
    if pair.alpha_1:
        return lacing.lay_out(s, checks, shaft, pair.branches, width, pair.alpha_1)
    return battens.lay_out(s, checks, shaft, pair.branches, width)


def check_overall(
    s: Sheet, checks: Checks, shaft: Shaft, both: Branches, lam_free: Quantity
) -> Buckling:
    return check_buckling(
        s, checks, both.steel, N=shaft.N, A=both.A, slendernesses=(both.lam_x, lam_free)
    )


def check_lattice(
    s: Sheet,
    checks: Checks,
    shaft: Shaft,
    both: Branches,
    width: Width,
    lattice: Battens | Lacing,
    buckling: Buckling,
) -> None:
    """The battens or the diagonals under the conventional shear."""
    Ry, phi_y = both.steel.Ry, buckling.phi
    if lattice.lam_ef.value < buckling.lam.value:
        phi_y = phi(s, lattice.lam_ef, Ry, symbol="φ_y", of="відносно вільної осі")
    Q_fic = branches.conventional_shear(s, N=shaft.N, Ry=Ry, phi_y=phi_y)
    if isinstance(lattice, Battens):
        battens.check_strength(s, checks, lattice, both.steel, b_0=width.b_0, Q_fic=Q_fic)
    else:
        lacing.check_diagonal(s, checks, lattice.angle, b=width.b, Ry=Ry, Q_fic=Q_fic)


def first_passing(s: Sheet, shaft: Shaft) -> tuple[str, float]:
    """The first profile, with its least width, that passes every check; given ones are kept."""
    kind, given = s.inputs["branch"], s.inputs["profile"]
    if given and s.inputs["b"]:
        return given, s.inputs["b"]
    search = Search(s)
    for name in [given] if given else branches.PROFILES[kind]:
        try:
            pair = ask_width(search.sheet, shaft, branches.take_branches(search.sheet, shaft, name))
        except Refusal as refusal:
            if given:
                raise
            search.obstacle = refusal
            continue
        for b in _hopeful_widths(search, shaft, pair):
            if search.passes(_all_checks, shaft, pair, b):
                return name, b
    if given:
        raise search.nothing_found(
            "b", f"для профілю № {branches.profile_label(given)} придатної ширини до {MAX_WIDTH} мм"
        )
    largest = branches.TABLES[kind].rows[-1]["number"]
    raise search.nothing_found(
        "profile", f"придатного перерізу з двох {branches.PLURALS[kind]} до № {largest} включно"
    )


def _hopeful_widths(search: Search, shaft: Shaft, pair: Pair) -> Sequence[float]:
    """The widths to try, less those that fail even on the most favourable assumptions."""
    if given := search.sheet.inputs["b"]:
        return [given]
    if search.sheet.inputs["d_s"] and not search.passes(_given_battens_at_best, shaft, pair):
        return []
    start = pair.b_min.value
    if pair.b_req and pair.b_req.value <= MAX_WIDTH:
        start = max(start, pair.b_req.value)
    widths = range(int(round_up(start, WIDTH_STEP)), MAX_WIDTH + 1, WIDTH_STEP)
    if widths and not search.passes(_with_rigid_lattice, shaft, pair, widths[-1]):
        return []
    first = bisect_left(
        widths, True, key=lambda b: search.passes(_with_rigid_lattice, shaft, pair, b)
    )
    return widths[first:]


def _given_battens_at_best(s: Sheet, checks: Checks, shaft: Shaft, pair: Pair) -> None:
    """Battens of a given height keep their pitch at any width, and the widest loads them least."""
    both = pair.branches
    width = branches.free_axis(s, shaft, both, sized(s, "b", MAX_WIDTH))
    spacing = battens.space(s, checks, shaft, both, width.b)
    Ry = both.steel.Ry
    Q_fic = branches.conventional_shear(s, N=shaft.N, Ry=Ry, phi_y=phi(s, width.lam_y, Ry))
    battens.check_strength(s, checks, spacing, both.steel, b_0=width.b_0, Q_fic=Q_fic)


def _with_rigid_lattice(s: Sheet, checks: Checks, shaft: Shaft, pair: Pair, b: float) -> None:
    """λ_ef is never below λ_y, and λ_y falls as the width grows."""
    width = branches.free_axis(s, shaft, pair.branches, sized(s, "b", b))
    check_overall(s, checks, shaft, pair.branches, width.lam_y)


def _all_checks(s: Sheet, checks: Checks, shaft: Shaft, pair: Pair, b: float) -> None:
    width = set_apart(s, checks, shaft, pair, sized(s, "b", b))
    lattice = connect(s, checks, shaft, pair, width)
    buckling = check_overall(s, checks, shaft, pair.branches, lattice.lam_ef)
    check_lattice(s, checks, shaft, pair.branches, width, lattice, buckling)
