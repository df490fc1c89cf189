"""The building's lateral structure, and the plane and spatial models made from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.building import Building
from calc.findings import refusal
from calc.formula import Formula, formula
from calc.inputs.base import Axis, require
from calc.numbers import Array, brief
from calc.rules import Rule, Status
from calc.structure.checks import check_planes, plane_names
from calc.structure.frame import shear_stiffness
from calc.structure.planes import ResistingPlane, condense

MEAN_MODULUS = Rule("Código Estructural", "anejo 19, 3.1.3", Status.SECONDARY, "Ecm = 22 000·((fck + 8)/10)^0.3")


def storey_column(building: Building, key: str, why: str = "") -> Array:
    """One value of every storey, lowest first; raises InputError naming each that is missing."""
    require(building, ("storeys",), why=why)
    return np.array(require(building, *(("storeys", at, key) for at in range(len(building.storeys))), why=why))


def given_column(building: Building, key: str) -> Array | None:
    """None if no storey has this value. Some with it and some without is a fault."""
    if all(getattr(storey, key) is None for storey in building.storeys):
        return None
    return storey_column(building, key, "otras plantas lo tienen")


def mean_modulus(fck_mpa: float) -> Formula:
    equation = "E_cm = 22000*((f_ck + 8)/10)**0.3"
    return formula("Módulo de deformación medio", equation, MEAN_MODULUS, "MPa", 0, f_ck=fck_mpa)


@dataclass(frozen=True, eq=False)
class Structure:
    """`stiffness` and `gross` hold the plane model of each direction whose stiffness is known."""

    heights_m: Array
    planes: tuple[ResistingPlane, ...]
    stiffness: dict[Axis, Array]
    gross: dict[Axis, Array]

    @cached_property
    def elevations_m(self) -> Array:
        return np.cumsum(self.heights_m)

    @property
    def height_m(self) -> float:
        return float(self.elevations_m[-1])

    def planes_along(self, axis: Axis) -> list[ResistingPlane]:
        return [plane for plane in self.planes if plane.axis is axis]


def build_structure(building: Building) -> Structure:
    heights_m = storey_column(building, "height_m")
    planes: tuple[ResistingPlane, ...] = ()
    if building.planes:
        check_planes(building, plan_sizes_m(building))
        modulus = 1000 * (building.elastic_modulus_mpa or mean_modulus(building.fck_mpa).value)
        planes = tuple(
            condense(plane, name, heights_m, modulus, building.cracking)
            for plane, name in zip(building.planes, plane_names(building), strict=True)
        )
    stiffness, gross = {}, {}
    for axis in Axis:
        if along := [plane for plane in planes if plane.axis is axis]:
            stiffness[axis] = np.sum([plane.stiffness for plane in along], axis=0)
            gross[axis] = np.sum([plane.gross for plane in along], axis=0)
            np.linalg.cholesky(gross[axis])  # Raises if rounding has eaten the stiffness of absurd sections.
        elif (typed := given_column(building, f"k{axis}_kn_m")) is not None:
            stiffness[axis] = gross[axis] = shear_stiffness(typed)
    return Structure(heights_m, planes, stiffness, gross)


def plan_sizes_m(building: Building) -> dict[Axis, float]:
    return dict(zip(Axis, require(building, ("x", "length_m"), ("y", "length_m")), strict=True))


def mass_centres_m(building: Building) -> dict[Axis, Array]:
    """Each coordinate of every floor's centre of mass."""
    sizes = list(plan_sizes_m(building).values())
    centres = np.array([storey.centre_m or np.divide(sizes, 2) for storey in building.storeys])
    for at in np.flatnonzero(((centres < 0) | (centres > sizes)).any(axis=1))[:1]:
        plan = f"{brief(sizes[0])} × {brief(sizes[1])} m"
        raise refusal(("storeys", int(at), "centre_m"), f"Centro de masas: queda fuera de la planta de {plan}.")
    return dict(zip(Axis, centres.T, strict=True))


def stiffness_centres_m(structure: Structure) -> dict[Axis, Array]:
    """The coordinates that are known of each storey's centre of stiffness: planes along x fix its y.

    Each plane weighs its own storey stiffness under forces that grow linearly with height.
    """
    centres = {}
    for axis in Axis:
        if planes := structure.planes_along(axis):
            stiffness = np.array([plane.storey_stiffness_kn_m(structure.elevations_m) for plane in planes])
            centres[axis.across] = np.array([plane.position_m for plane in planes]) @ stiffness / stiffness.sum(axis=0)
    return centres
