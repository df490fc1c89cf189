"""The vibrating models: one degree of freedom a floor, or three."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.building import Building
from calc.dynamics.modes import Modes, solve_modes
from calc.findings import refusal
from calc.inputs.base import Axis
from calc.numbers import G_M_S2, Array, brief
from calc.structure.checks import check_torsion
from calc.structure.model import Structure, mass_centres_m, plan_sizes_m, storey_column
from calc.structure.planes import ResistingPlane

LONGEST_PERIOD_S = 20.0


@dataclass(frozen=True, eq=False)
class Model:
    """A spatial model has every x, then every y, then every rotation, at the mass centres `centres_m`."""

    modes: Modes
    centres_m: dict[Axis, Array] | None = None

    def dofs(self, axis: Axis) -> slice:
        if self.centres_m is None:
            return slice(None)
        floors = len(self.centres_m[axis])
        return slice(floors) if axis is Axis.X else slice(floors, 2 * floors)

    def influence(self, axis: Axis) -> Array:
        moved = np.zeros_like(self.modes.masses_t)
        moved[self.dofs(axis)] = 1.0
        return moved

    def along_line(self, motion: Array, axis: Axis, position_m: float) -> Array:
        """Each floor's movement along `axis` on a line of the plan. Degrees of freedom are the last axis."""
        moved = motion[..., self.dofs(axis)]
        if self.centres_m is None:
            return moved
        return moved + _arms_m(self.centres_m, axis, position_m) * motion[..., -moved.shape[-1] :]


def _arms_m(centres_m: dict[Axis, Array], axis: Axis, position_m: float) -> Array:
    offset = position_m - centres_m[axis.across]
    return -offset if axis is Axis.X else offset


def _solved(structure: Structure, key: str, stiffness: Array, masses_t: Array, *influences: Array) -> Modes:
    path = ("planes",) if structure.planes else ("storeys", 0, key)
    modes = solve_modes(stiffness, masses_t, influences)
    if (period := modes.periods_s[0]) > LONGEST_PERIOD_S:
        message = f"Rigidez: resulta un periodo de {brief(period, 3)} s, que no es el de un edificio. "
        raise refusal(path, message + "Compruebe las unidades: rigideces en kN/m, secciones en m y pesos en kN.")
    return modes


def plane_model(building: Building, structure: Structure, weights_kn: Array, axis: Axis) -> Model:
    key = f"k{axis}_kn_m"
    if axis not in structure.stiffness:
        storey_column(building, key, "este método necesita la rigidez de cada planta o los planos resistentes")
    return Model(_solved(structure, key, structure.stiffness[axis], weights_kn / G_M_S2))


def polar_radius_m2(building: Building) -> float:
    """Squared radius of gyration of the plan's rectangle."""
    return sum(size**2 for size in plan_sizes_m(building).values()) / 12


def spatial_stiffness(planes: Sequence[tuple[ResistingPlane, Array]], centres_m: dict[Axis, Array]) -> Array:
    """Each plane comes with the matrix to use for it."""
    floors = len(centres_m[Axis.X])
    blocks = np.zeros((3, floors, 3, floors))
    for plane, matrix in planes:
        at, arms = list(Axis).index(plane.axis), _arms_m(centres_m, plane.axis, plane.position_m)
        coupled = matrix * arms
        blocks[at, :, at] += matrix
        blocks[at, :, 2] += coupled
        blocks[2, :, at] += coupled.T
        blocks[2, :, 2] += arms[:, None] * coupled
    return blocks.reshape(3 * floors, -1)


def spatial_model(
    building: Building, structure: Structure, weights_kn: Array, shift_m: dict[Axis, float] | None = None
) -> Model:
    """`shift_m` moves every mass centre along the given axes."""
    check_torsion(building)
    centres = {axis: values + (shift_m or {}).get(axis, 0.0) for axis, values in mass_centres_m(building).items()}
    floors = len(weights_kn)
    stiffness = spatial_stiffness([(plane, plane.stiffness) for plane in structure.planes], centres)
    masses = np.kron([1, 1, polar_radius_m2(building)], weights_kn / G_M_S2)
    along_x, along_y, _ = np.kron(np.eye(3), np.ones(floors))
    return Model(_solved(structure, "", stiffness, masses, along_x, along_y), centres)
