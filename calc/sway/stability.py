"""Buckling and second-order response of a plane model, with a geometric stiffness of N/h a storey."""

from dataclasses import dataclass

import numpy as np

from calc.formula import Formula, formula
from calc.numbers import Array, from_top
from calc.rules import Rule, Status
from calc.structure.frame import shear_stiffness

EQUIVALENT = Rule("P-Δ", "", Status.DERIVED, "Equivalent stiffness F·H³/(3δ) of a uniform cantilever")
# NBR 6118 and ACI 318 have indices of these forms, but on stiffnesses of their own, so ours are not cited as theirs.
GAMMA_Z = Rule("P-Δ", "", Status.DERIVED, "γz = 1/(1 − ΔM/M1), on the stiffness of H.3")
STOREY_INDEX = Rule("P-Δ", "", Status.DERIVED, "Q = N·Δ/(V·h), on the stiffness of H.3")
P_DELTA = Rule("P-Δ", "", Status.DERIVED, "The buckling factor and the second-order moment of the plane model")


@dataclass(frozen=True, eq=False)
class Stability:
    """`gamma_z` and `moment_ratio` (second over first order, at the base) are None where it has no equilibrium."""

    alpha_cr: float
    storey_indices: Array
    gamma_z: Formula | None
    moment_ratio: float | None


def cantilever_flexibility(elevations_m: Array, ei_knm2: float, shear_kn: float | None = None) -> Array:
    low, high = np.minimum.outer(elevations_m, elevations_m), np.maximum.outer(elevations_m, elevations_m)
    return low**2 * (3 * high - low) / (6 * ei_knm2) + (low / shear_kn if shear_kn else 0.0)


def on_base_spring(flexibility: Array, elevations_m: Array, base_knm_rad: float | None) -> Array:
    return flexibility + np.outer(elevations_m, elevations_m) / base_knm_rad if base_knm_rad else flexibility


def equivalent_rigidity(flexibility: Array, height_m: float) -> Formula:
    """EI of the uniform cantilever that deflects as much under a force at the top."""
    values = {"F": 1000.0, "H": height_m, "δ": 1000 * flexibility[-1, -1]}
    return formula(
        "Rigidez equivalente, con secciones brutas", "EI_eq = F*H**3/(3*δ)", EQUIVALENT, "kN·m²", 0, **values
    )


def buckling_factor(flexibility: Array, heights_m: Array, loads_kn: Array) -> float:
    root = np.linalg.cholesky(shear_stiffness(from_top(loads_kn) / heights_m))
    return float(1 / np.linalg.eigvalsh(root.T @ flexibility @ root)[-1])


def stability(flexibility: Array, heights_m: Array, loads_kn: Array, forces_kn: Array) -> Stability:
    alpha_cr = buckling_factor(flexibility, heights_m, loads_kn)
    first_order, axial, shears = flexibility @ forces_kn, from_top(loads_kn), from_top(forces_kn)
    moments = axial * np.diff(first_order, prepend=0.0)
    indices = np.divide(moments, shears * heights_m, out=np.zeros_like(moments), where=shears > 0)
    moment, added = float(forces_kn @ np.cumsum(heights_m)), float(loads_kn @ first_order)
    if alpha_cr <= 1 or added >= moment:
        return Stability(alpha_cr, indices, None, None)
    gamma_z = formula("Coeficiente γ_z", "γ_z = 1/(1 - ΔM/M_1)", GAMMA_Z, "", 3, ΔM=added, M_1=moment)
    softening = np.eye(len(heights_m)) - flexibility @ shear_stiffness(axial / heights_m)
    return Stability(alpha_cr, indices, gamma_z, 1 + float(loads_kn @ np.linalg.solve(softening, first_order)) / moment)
