"""Temperature fields of concrete members in the standard fire (EN 1992-1-2 §3.3).

Sizes are in mm and times in minutes, 0 to 240. From 15 minutes on, a field is within 5 °C of
the converged solution at every point 10 mm or more from the heated faces.
"""

from functools import lru_cache

import numpy as np

from calculations.heat.fields import Field1D, Field2D
from calculations.heat.grid import Axis, graded_nodes
from calculations.heat.material import Material
from calculations.heat.solver import Conduction1D, Conduction2D
from calculations.heat.surfaces import HEATED, UNHEATED, Array, require_fire_duration

_SMALLEST, _LARGEST = 20, 10_000  # mm; bounds the time and memory that one section can take
_SECTIONS_KEPT = 32  # of each kind, with histories; a search for a larger section asks for many
_FIELDS_KEPT = 256  # of each kind


def _conductivity(theta: Array) -> Array:
    """The lower limit of §3.3.3, W/(m·K)."""
    return 1.36 - 0.136 * (theta / 100) + 0.0057 * (theta / 100) ** 2


def _heat_capacity(theta: Array) -> Array:
    """ρ·c of §3.3.2 for 2300 kg/m³ and 1.5 % moisture, J/(m³·K)."""
    c = np.where(theta <= 100, 900, np.interp(theta, [115, 200, 400], [1470, 1000, 1100]))
    return 2300 * np.interp(theta, [115, 200, 400, 1200], [1, 0.98, 0.95, 0.88]) * c


CONCRETE = Material(conductivity=_conductivity, heat_capacity=_heat_capacity)


@lru_cache(maxsize=_FIELDS_KEPT)
def slab_field(thickness: float, minutes: float) -> Field1D:
    """A slab or wall heated on one face, from which depths are measured."""
    _require(minutes, thickness=thickness)
    return _slab(thickness).field(minutes)


@lru_cache(maxsize=_FIELDS_KEPT)
def beam_field(*, h: float, b: float, minutes: float) -> Field2D:
    """A beam heated on its bottom and both sides; accurate over its whole height."""
    _require(minutes, h=h, b=b)
    return _beam(h, b).field(minutes)


@lru_cache(maxsize=_FIELDS_KEPT)
def column_field(*, h: float, b: float, minutes: float) -> Field2D:
    """A column heated on four faces; x runs along `b`, and y along `h`."""
    _require(minutes, h=h, b=b)
    return _column(h, b).field(minutes)


def clear_cache() -> None:
    """Forget every concrete field and history."""
    for cached in (slab_field, beam_field, column_field, _slab, _beam, _column):
        cached.cache_clear()


def _require(minutes: float, **sizes: float) -> None:
    require_fire_duration(minutes)
    for name, size in sizes.items():
        if not _SMALLEST <= size <= _LARGEST:
            raise ValueError(f"{name} must be between {_SMALLEST} and {_LARGEST} mm, not {size}")


@lru_cache(maxsize=_SECTIONS_KEPT)
def _slab(thickness: float) -> Conduction1D:
    axis = Axis(nodes=_from_heated_face(thickness), near=HEATED, far=UNHEATED)
    return Conduction1D(CONCRETE, axis)


@lru_cache(maxsize=_SECTIONS_KEPT)
def _beam(h: float, b: float) -> Conduction2D:
    lower = _from_heated_face(h / 2)
    upper = h - graded_nodes(h / 2, first=3, growth=1.28)
    y = Axis(nodes=np.concatenate((lower, upper[-2::-1])), near=HEATED, far=UNHEATED)
    return Conduction2D(CONCRETE, x=_between_heated_faces(b), y=y)


@lru_cache(maxsize=_SECTIONS_KEPT)
def _column(h: float, b: float) -> Conduction2D:
    return Conduction2D(CONCRETE, x=_between_heated_faces(b), y=_between_heated_faces(h))


def _between_heated_faces(width: float) -> Axis:
    return Axis(nodes=_from_heated_face(width / 2), near=HEATED, mirrored=True)


def _from_heated_face(length: float) -> Array:
    return graded_nodes(length, first=4, growth=1.04, core_depth=220)
