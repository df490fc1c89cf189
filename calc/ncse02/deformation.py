"""What follows from the displacements: second-order effects (3.8) and joints (4.2.5)."""

from dataclasses import dataclass

from calc.building import Building
from calc.formula import Formula, formula
from calc.inputs.base import Axis
from calc.ncse02 import rule
from calc.ncse02.response import Response
from calc.ncse02.spectrum import Spectrum
from calc.numbers import settled
from calc.rules import Status

SECOND_ORDER = rule(
    "3.8", Status.SECONDARY, "Second order may be ignored if u ≤ 0.002·H, or P·d < 0.10·V·h in every storey"
)
WITH_DUCTILITY = rule("3.7.3.3", Status.PENDING, "Displacements of the simplified method, and drifts in 3.8, include μ")
JOINTS = rule("4.2.5", Status.PENDING, "Set-back ≥ u and ≥ 1.5 cm; joint ≥ u1 + u2; u = 33·α1·ac·TF² up to ten storeys")

THETA_LIMIT = 0.10


@dataclass(frozen=True)
class SecondOrder:
    displacement_mm: float
    limit: Formula
    theta: float

    @property
    def by_displacement(self) -> bool:
        return settled(self.displacement_mm) <= settled(self.limit.value)

    @property
    def by_theta(self) -> bool:
        return settled(self.theta) < THETA_LIMIT

    @property
    def negligible(self) -> bool:
        return self.by_displacement or self.by_theta


@dataclass(frozen=True)
class Separation:
    """`estimate` is there when no stiffness was given and u comes from the norm's formula."""

    estimate: Formula | None
    set_back: Formula
    joint: Formula


def second_order(response: Response, height_m: float) -> SecondOrder | None:
    largest = response.largest_displacement_m
    if largest is None or response.theta is None:
        return None
    limit = formula("Límite del desplazamiento", "u_lím = 0.002*H", SECOND_ORDER, "mm", 1, H=1000 * height_m)
    return SecondOrder(1000 * largest, limit, float(response.theta.max()))


def separation(building: Building, response: Response, spectrum: Spectrum, axis: Axis) -> Separation | None:
    """None above ten storeys without a stiffness, where the norm's estimate does not reach."""
    estimate, where = None, f"en {axis.label}"
    if (largest := response.largest_displacement_m) is not None:
        u_cm = 100 * largest
    elif len(building.storeys) <= 10:
        values = {"α_1": response.modal.alphas[0], "a_c": spectrum.ac, "T_F": response.modal.periods_s[0]}
        estimate = formula(f"Desplazamiento estimado {where}", "u = 33*α_1*a_c*T_F**2", JOINTS, "cm", 2, **values)
        u_cm = estimate.value
    else:
        return None
    other_mm = building.along(axis).neighbour_displacement_mm
    label = f"Junta {where}" + (", con un bloque igual" if other_mm is None else "")
    return Separation(
        estimate,
        formula(f"Retranqueo al lindero {where}", "r = max(u, 1.5)", JOINTS, "cm", 2, u=u_cm),
        formula(label, "j = u + u_2", JOINTS, "cm", 2, u=u_cm, u_2=u_cm if other_mm is None else other_mm / 10),
    )
