"""Buckling with the floors free to turn, which a plane model cannot see."""

import numpy as np
from scipy.linalg import eigh

from calc.building import Building
from calc.inputs.base import Axis
from calc.numbers import Array, from_top
from calc.structure.frame import shear_stiffness
from calc.structure.model import Structure, mass_centres_m
from calc.structure.vibration import polar_radius_m2, spatial_stiffness


def twisting_factor(
    building: Building, structure: Structure, loads_kn: Array, fractions: dict[Axis, float], axis: Axis
) -> float:
    """αcr for sway along `axis` together with rotation. `fractions` scale the gross stiffness each way.

    The vertical load is spread over the plan as the mass is. The planes must hold the floors from turning.
    """
    count = len(loads_kn)
    centres = {
        key: np.full(count, np.average(values, weights=loads_kn)) for key, values in mass_centres_m(building).items()
    }
    stiffness = spatial_stiffness([(plane, fractions[plane.axis] * plane.gross) for plane in structure.planes], centres)
    parts = np.diag([axis is Axis.X, axis is Axis.Y, polar_radius_m2(building)])
    geometric = np.kron(parts, shear_stiffness(from_top(loads_kn) / structure.heights_m))
    return float(1 / eigh(geometric, stiffness, eigvals_only=True, subset_by_index=(3 * count - 1,) * 2)[0])
