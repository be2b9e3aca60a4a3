"""Joint 1, the girders on a column, and joint 2, deck beams on a girder. Two views each."""

from calculations._drafting.arranging import Series
from calculations._drafting.shapes import Layer
from calculations._drafting.solids import Look, X, Y, Z, block, centred
from calculations._drafting.symbols import Weld
from calculations._drafting.view import View
from calculations.drawing.paper import Box
from calculations.platform._project.column import PROJECTION
from calculations.platform._project.design import Design
from calculations.platform._project.model import column as column_parts
from calculations.platform._project.model import girder as parts
from calculations.platform._project.model.parts import Part, Piece, pair, piece
from calculations.platform._project.seating import TOP_COPE
from calculations.platform._project.sheets.common import (
    Subject,
    along,
    fillet,
    outermost,
    show_bolts,
    weld_label,
)


def _floor(found: Design, places: list[float]) -> list[Piece]:
    """Deck beams to both sides of the girder at `places`, and the deck on them."""
    beam, top = parts.deck_beam(found), parts.beam_top(found)
    beams = [each for x in places for each in pair(beam.placed((x, 0, 0)), Y)]
    deck = block(centred(1e5), centred(1e5), (top, top + found.deck.t.value))
    return [*beams, piece(Part("Настил", "", 0, 0, ""), deck)]


def _metres(found: Design, z: float) -> float:
    """The level of what is `z` mm above the girder's soffit."""
    return (found.mm("H") - found.deck.t.value - parts.beam_top(found) + z) / 1000


def on_column(subject: Subject, scale: int, cut: int) -> Series:
    found, model = subject.found, subject.model
    column, joints, girder = found.column, found.joints, found.girder
    h, head = girder.full.h.value, column.head
    shift = 0, 0, -PROJECTION - column.stem.length
    shaft = [
        (each if column.stem.is_solid else each.turned()).placed(shift)
        for each in model.column.pieces
    ]
    between, under = parts.packings(found)
    girders = [each for one in (*model.units[0].pieces, under) for each in pair(one, X)]
    first = girder.marking.beams[0]
    pieces = [*shaft, *girders, between, *_floor(found, [first, -first])]
    bolts = parts.support_bolts(found)
    bolts += [bolt.placed(flip=[X]) for bolt in bolts if bolt.axis == Z]
    cap = next(each for each in shaft if each.part.name == column_parts.CAP)
    (_, reach), (_, half) = cap.extent(X), cap.extent(Y)
    rib_top = -PROJECTION - head.cap.t
    rib_foot, deck = rib_top - head.height, parts.beam_top(found) + found.deck.t.value
    ribs = [each for each in shaft if each.part.name == column_parts.HEAD_RIB]
    flange = girder.narrowed.b_f1.value / 2

    front, end = View(scale, joint="1"), reach + 90
    if abs(end - first) < found.deck.beam.row["b"] / 2 + 25:  # not through a deck beam
        end = first + found.deck.beam.row["b"] / 2 + 40
    window = Box(-end, rib_foot - 110, end, 1e4)
    front.show(
        subject.picture(pieces, Look.FRONT, (-max(half, joints.flange_ends[1]) - 120, 2000), window)
    )
    front.show(subject.picture(ribs, Look.FRONT), Layer.HIDDEN)
    show_bolts(front, bolts, Look.FRONT)
    start = parts.AXIS_GAP + girder.rib.t_s.value
    t_f = girder.full.t_f.value
    fillet(front, (-start, t_f), (-start, h - t_f))
    fillet(front, (start, h - t_f), (start, t_f), weld_label(joints.rib_weld.leg, h - 2 * t_f))
    front.centre_line()
    front.chain("below", [-joints.cap_bolt, 0, joints.cap_bolt], base=rib_top)
    front.chain("above", [-start, -parts.AXIS_GAP, parts.AXIS_GAP, start], "t_s", base=h)
    front.chain("left", [-PROJECTION, 0, h], "h")
    front.level((end, deck), _metres(found, deck))
    front.level((reach, -PROJECTION), _metres(found, -PROJECTION))
    x_cut = start + 45
    front.cut(cut, x_cut, upright=True)
    front.mark("Б1", (0.5 * reach, 0.7 * h), (0.5 * reach, 0.55 * h))
    front.mark("Б2", (-0.5 * reach, 0.7 * h), (-0.5 * reach, 0.55 * h))
    front.mark("К1", (50, rib_foot - 60), (-50, rib_foot - 60))
    front.mark(model.mark_of(parts.RIB_PACKING), (0, sum(joints.rib_levels) / 2))
    front.mark(
        model.mark_of(parts.CAP_PACKING), (joints.cap_bolt + 40, -10), (-joints.cap_bolt - 40, -10)
    )
    front.leader("по 2 М20", (joints.cap_bolt, rib_top - 10), (-joints.cap_bolt, rib_top - 10))

    side, wide = View(scale, f"{cut}-{cut}"), max(half, flange) + 70
    window = Box(-wide, rib_foot - 110, wide, 1e4)
    side.show(subject.picture(pieces, Look.LEFTWARD, (-start, x_cut), window))
    seen = show_bolts(side, [bolt for bolt in bolts if bolt.axis == X], Look.LEFTWARD)
    edge = ribs[0].extent(Y)[0 if column.stem.is_solid else 1]
    ends = [(edge, rib_top), (edge, rib_foot)][:: 1 if column.stem.is_solid else -1]
    fillet(side, *ends, label=weld_label(head.weld.leg, head.height))
    fillet(side, (-edge, ends[1][1]), (-edge, ends[0][1]))
    side.centre_line()
    side.chain("above", [-joints.gauge, joints.gauge], base=joints.rib_levels[1])
    side.chain(
        "right", [rib_foot, rib_top, -PROJECTION, *joints.rib_levels], "head_h", base=joints.gauge
    )
    side.chain("below", [-half, half], base=rib_top)
    side.leader("4 М20", *outermost(seen))
    subject.number(
        side, ribs, *((way * head.width / 3, rib_foot + head.height / 4) for way in (1, -1))
    )
    subject.number(side, [cap], (-half, -PROJECTION - 10))
    side.mark("Б1", (0, 0.75 * h), (0, 0.6 * h))
    return Series(front, side, in_projection=True)


def on_girder(subject: Subject, scale: int, cut: int) -> Series:
    found, unit = subject.found, subject.model.units[0]
    girder, joints, row = found.girder, found.joints, found.deck.beam.row
    h, t_f, seat = girder.full.h.value, girder.full.t_f.value, joints.seating
    x = max(x for x in girder.marking.beams if x + 200 < subject.model.reaches[0])
    pieces = [each.placed((-x, 0, 0)) for each in unit.pieces] + _floor(found, [0])
    bolts, top = parts.beam_bolts(found), parts.beam_top(found)
    foot, deck = top - row["h"], top + found.deck.t.value
    low, half = min(foot, h - 100) - 110, girder.full.b_f.value / 2
    reach = max(half, joints.flange_ends[1]) + 170

    side = View(scale, joint="2")
    side.show(subject.picture(pieces, Look.LEFTWARD, (-150, 150), Box(-reach, low, reach, 1e4)))
    seen = show_bolts(side, bolts, Look.LEFTWARD)
    t_w = girder.full.t_w.value
    rib_top = h - t_f - parts.CORNER[1]
    fillet(
        side, (t_w / 2, rib_top), (t_w / 2, low), weld_label(joints.stiffener_leg, 2 * rib_top - h)
    )
    side.centre_line()
    front = View(scale, f"{cut}-{cut}")
    window = Box(-190, low, 190, 1e4)
    front.show(subject.picture(pieces, Look.FRONT, (-reach + 70, 0), window))
    show_bolts(front, bolts, Look.FRONT)
    middle = parts.beam_offset(found)
    if found.stacked:
        front.chain("below", [-seat.gauge, seat.gauge], base=h - t_f)
        side.chain("above", [-joints.beam_end, joints.beam_end], base=top)
        side.chain("below", [-joints.beam_bolt, 0, joints.beam_bolt], base=h - t_f)
        side.level((reach, h), _metres(found, h))
        seen = [(way * joints.beam_bolt, h + row["tf"] + 15) for way in (1, -1)]
    else:
        side.chain(
            "below", [-joints.beam_bolt, 0, joints.beam_end, joints.flange_ends[0]], base=foot
        )
        side.chain("above", [0, joints.flange_ends[1]], base=top)
        side.chain("left", [top, top - TOP_COPE, *(z for _, z in seen)], base=-joints.beam_bolt)
    front.chain("right", [foot, top, deck], "t_deck", base=middle + row["b"] / 2)
    front.weld(Weld.SITE, (middle - row["b"] / 2, top), (middle + row["b"] / 2, top))
    side.level((reach, deck), _metres(found, deck))
    side.cut(cut, -reach + 70, upright=True, sight=(1, 0))
    side.leader(f"по {seat.count} М{seat.holes.d}", *outermost(seen))
    side.mark("Б5", (reach - 60, foot + row["h"] / 2), (reach - 60, foot + 30))
    side.mark("Б1", (0, low + 40))
    subject.number(
        side, unit.named(parts.STIFFENER), (t_w / 2 + girder.ribs.b_h.value - 20, low + 50)
    )
    front.mark("Б5", (middle, foot + row["h"] / 2))
    front.mark("Б1", (-120, low + 50))
    front.leader("настил", *along((-190, deck), (-60, deck)))
    return Series(side, front, in_projection=True)
