"""The seismic coefficient s of each storey, and what follows from it, along one direction."""

from dataclasses import dataclass

import numpy as np

from calc.building import Building
from calc.dynamics.modes import distribution, sine_shapes
from calc.findings import refusal
from calc.formula import Formula, formula
from calc.inputs.base import Axis
from calc.inputs.pgs1 import Pgs1, Shortcut
from calc.numbers import Array, fixed, from_top, settled
from calc.pgs1 import G_CM_S2, rule
from calc.pgs1.factors import TABLE_VII_PERIODS_S, response_factor, tabulated_product
from calc.pgs1.intensity import SHORTEST_PERIOD_S, Intensity, fifty_year_factor
from calc.pgs1.period import Period
from calc.rules import Status
from calc.structure.model import Structure, mass_centres_m, plan_sizes_m

HORIZONTAL = rule("3.3", Status.TEXT, "F = s·Q")
COEFFICIENT = rule("3.6", Status.TEXT, "s = α·η·β·δ")
DISTRIBUTION = rule(
    "3.6.2", Status.TEXT, "η from a straight line below 1 s; from three sine modes, added algebraically, above"
)
SLENDER = rule("3.6.2.2.2", Status.CHOICE, "Each mode takes C from its own period, and β from the fundamental one")
OVERTURNING = rule(
    "3.12.1", Status.TEXT, "A safety factor above 1.5 if the centre of gravity is higher than the base is wide"
)
JOINTS = rule("4.1.3", Status.TEXT, "A joint of 2 cm, and twice the sum of both displacements; Δ = g·T²·s/4π²")
PUBLIC_UTILITY = rule("4.5.1", Status.TEXT, "η = β = 1, 500 years and s ≥ 0.10, in every zone")

LEAST_PUBLIC_COEFFICIENT = 0.10
OVERTURNING_LIMIT = 1.5


@dataclass(frozen=True, eq=False)
class Forces:
    """`products` is α·β of each mode, and `etas` has a row a mode. `beta` is None where a shortcut sets it."""

    period: Period
    mode_periods_s: Array
    beta: Formula | None
    products: Array
    etas: Array
    coefficients: Array
    forces_kn: Array
    overturning: Formula | None
    displacement: Formula
    joint: Formula

    @property
    def shears_kn(self) -> Array:
        return from_top(self.forces_kn)


def _check_shortcut(given: Pgs1, period_s: float, axis: Axis) -> None:
    shown = f"y en {axis.label} es de {fixed(period_s, 3)} s"
    if given.shortcut is Shortcut.UNIT_FACTORS and settled(period_s) >= SHORTEST_PERIOD_S:
        raise refusal(
            ("pgs1", "shortcut"), f"Simplificación de s: 3.6.5 i) pide un periodo menor que 0,5 s, {shown}. Quítela."
        )
    if given.shortcut is Shortcut.TABLE_VII and settled(period_s) > TABLE_VII_PERIODS_S[-1]:
        raise refusal(
            ("pgs1", "shortcut"), f"Simplificación de s: la tabla VII llega a un periodo de 2 s, {shown}. Quítela."
        )


def _modes(
    given: Pgs1, found: Intensity, period_s: float, elevations_m: Array, loads_kn: Array, axis: Axis
) -> tuple[Array, Formula | None, Array, Array]:
    """Periods, β, α·β and η."""
    assert given.partitions
    if not given.public_utility:
        _check_shortcut(given, period_s, axis)
    if given.public_utility or given.shortcut is Shortcut.UNIT_FACTORS:
        return np.array([period_s]), None, np.array([found.at(period_s)]), np.ones((1, len(loads_kn)))
    slender = settled(period_s) >= 1
    # With fewer storeys than modes, the sines repeat themselves and would count a mode twice.
    count = min(3, len(loads_kn)) if slender else 1
    periods = period_s / (2 * np.arange(count) + 1)
    etas = distribution(sine_shapes(elevations_m, count) if slender else elevations_m[None, :], loads_kn)
    if given.shortcut is Shortcut.TABLE_VII:
        over_fifty = found.alpha / fifty_year_factor(found.degree).value
        return periods, None, over_fifty * np.array([tabulated_product(found.degree, t) for t in periods]), etas
    beta = response_factor(given.partitions, period_s, f"Factor de respuesta en {axis.label}")
    return periods, beta, beta.value * np.array([found.at(t) for t in periods]), etas


def _overturning(
    building: Building, structure: Structure, loads_kn: Array, forces_kn: Array, axis: Axis
) -> Formula | None:
    sizes, total = plan_sizes_m(building), float(loads_kn.sum())
    moment = float(forces_kn @ structure.elevations_m)
    if settled(float(loads_kn @ structure.elevations_m) / total) <= min(sizes.values()) or moment <= 0:
        return None
    centre = float(loads_kn @ mass_centres_m(building)[axis]) / total
    values = {"ΣQ": total, "b": min(centre, sizes[axis] - centre), "M": moment}
    return formula(f"Seguridad al vuelco en {axis.label}", "γ_v = ΣQ*b/M", OVERTURNING, "", 2, **values)


def storey_forces(
    building: Building,
    structure: Structure,
    loads_kn: Array,
    found: Intensity,
    delta: float,
    period: Period,
    axis: Axis,
) -> Forces:
    given = building.pgs1
    assert given
    periods, beta, products, etas = _modes(given, found, period.seconds, structure.elevations_m, loads_kn, axis)
    coefficients = delta * products @ etas
    if given.public_utility:
        coefficients = np.maximum(coefficients, LEAST_PUBLIC_COEFFICIENT)
    forces = coefficients * loads_kn
    values = {"g": G_CM_S2, "T": period.seconds, "s": coefficients.max()}
    sway = formula(f"Desplazamiento en {axis.label}", "Δ = g/(4*π**2)*T**2*s", JOINTS, "cm", 2, **values)
    other = given.neighbour_displacement_cm
    label = f"Junta en {axis.label}" + ", con un bloque igual" * (other is None)
    joint = formula(
        label, "j = max(2, 2*(Δ + Δ_2))", JOINTS, "cm", 2, Δ=sway.value, Δ_2=sway.value if other is None else other
    )
    overturning = _overturning(building, structure, loads_kn, forces, axis)
    return Forces(period, periods, beta, products, etas, coefficients, forces, overturning, sway, joint)
