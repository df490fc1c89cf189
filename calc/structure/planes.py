"""From a typed plane to its stiffness matrix."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from calc.inputs.base import Axis
from calc.inputs.planes import Bracing, Cracking, Plane, PlaneKind, Section
from calc.inputs.profiles import PROFILES
from calc.numbers import Array, from_top
from calc.structure.frame import Frame, lateral_stiffness, shear_stiffness

STEEL_KN_M2 = 210e6
POISSON = 0.2
SHEAR_AREA = 5 / 6

Item = TypeVar("Item")


@dataclass(frozen=True, eq=False)
class ResistingPlane:
    """Matrices cover every floor of the building, with zeros above the plane's top.

    `stiffness` carries the cracking factors and serves the earthquake; `gross` does not.
    """

    source: Plane
    name: str
    axis: Axis
    position_m: float
    storeys: int
    stiffness: Array
    gross: Array
    frame: Frame | None

    def storey_stiffness_kn_m(self, forces_kn: Array) -> Array:
        """Shear over drift of each storey, standing alone under forces of this pattern."""
        own = slice(self.storeys)
        sway = np.linalg.solve(self.stiffness[own, own], forces_kn[own])
        return np.pad(from_top(forces_kn[own]) / np.diff(sway, prepend=0.0), (0, len(forces_kn) - self.storeys))


def _each_storey(values: Sequence[Item], count: int) -> tuple[Item, ...]:
    return tuple(values) * count if len(values) == 1 else tuple(values[:count])


def _rigidities(section: Section, modulus_kn_m2: float, factor: float | None) -> tuple[float, float]:
    """EA and EI. Steel does not crack."""
    if section.width_m and section.depth_m:
        ea = modulus_kn_m2 * section.width_m * section.depth_m
        return ea, (factor or 1) * ea * section.depth_m**2 / 12
    area, inertia = section.area_cm2, section.inertia_cm4
    if section.profile:
        profile = PROFILES[section.profile]
        area = profile.area_cm2
        inertia = profile.weak_inertia_cm4 if section.weak_axis else profile.strong_inertia_cm4
    assert area and inertia
    return STEEL_KN_M2 * area * 1e-4, STEEL_KN_M2 * inertia * 1e-8


def _wall(plane: Plane, heights_m: tuple[float, ...], modulus_kn_m2: float, cracking: Cracking) -> Frame:
    count = len(heights_m)
    ea, ei = _rigidities(Section.model_construct(width_m=plane.thickness_m, depth_m=plane.length_m), modulus_kn_m2, 1)
    factor = cracking.walls or 1
    ga = ea * SHEAR_AREA / (2 * (1 + POISSON))
    return Frame(heights_m, (), (ea,) * count, (factor * ei,) * count, column_ga_kn=(factor * ga,) * count)


def _frame(plane: Plane, heights_m: tuple[float, ...], modulus_kn_m2: float, cracking: Cracking) -> Frame:
    count = len(heights_m)
    columns = [_rigidities(section, modulus_kn_m2, cracking.columns) for section in plane.columns]
    if plane.kind is PlaneKind.FLAT_SLAB:
        assert plane.slab_width_m and plane.slab_factor and plane.slab_depth_m
        inertia = plane.slab_factor * plane.slab_width_m * plane.slab_depth_m**3 / 12
        beams = [(cracking.slabs or 1) * modulus_kn_m2 * inertia]
    else:
        beams = [_rigidities(section, modulus_kn_m2, cracking.beams)[1] for section in plane.beams]
    slopes = (1, -1) if plane.bracing is Bracing.CROSS else (1,)
    return Frame(
        heights_m,
        plane.bays_m,
        column_ea_kn=_each_storey([ea for ea, _ in columns], count),
        column_ei_knm2=_each_storey([ei for _, ei in columns], count),
        beam_ei_knm2=() if plane.pinned_beams else _each_storey(beams, count),
        diagonals=tuple((bay - 1, slope) for bay in plane.braced_bays for slope in slopes),
        diagonal_ea_kn=_each_storey([STEEL_KN_M2 * area * 1e-4 for area in plane.brace_areas_cm2], count),
    )


def condense(plane: Plane, name: str, heights_m: Array, modulus_kn_m2: float, cracking: Cracking) -> ResistingPlane:
    """The plane must have passed `calc.structure.checks`."""
    assert plane.direction and plane.position_m is not None
    total = len(heights_m)
    count = plane.top_storey or total
    heights = tuple(heights_m[:count].tolist())

    model = _wall if plane.kind is PlaneKind.WALL else _frame
    frame = None if plane.kind is PlaneKind.STIFFNESS else model(plane, heights, modulus_kn_m2, Cracking())
    if frame is None:
        gross = cracked = shear_stiffness(np.array(_each_storey(plane.stiffness_kn_m, count)))
    else:
        gross = cracked = lateral_stiffness(frame)
        if cracking != Cracking():
            cracked = lateral_stiffness(model(plane, heights, modulus_kn_m2, cracking))
    if count < total:
        gross, cracked = np.pad(gross, (0, total - count)), np.pad(cracked, (0, total - count))
    return ResistingPlane(plane, name, plane.direction, plane.position_m, count, cracked, gross, frame)
