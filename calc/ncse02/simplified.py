"""The simplified method (3.7)."""

import numpy as np

from calc.building import Building
from calc.dynamics.combination import Combination
from calc.dynamics.modes import distribution, sine_shapes
from calc.findings import refusal
from calc.inputs.base import Axis, require
from calc.ncse02 import rule
from calc.ncse02.period import NEEDS_WALL_LENGTH, empirical_period
from calc.ncse02.response import ModalPeaks
from calc.ncse02.spectrum import Spectrum
from calc.numbers import Array, settled
from calc.rules import Status
from calc.structure.model import Structure

MODE_COUNT = rule("3.7.2.1", Status.TEXT, "One mode up to 0.75 s, two up to 1.25 s, else three; Ti = TF/(2i − 1)")
FORCES = rule("3.7.3", Status.TEXT, "Fik = ac·αi·β·ηik·Pk, with sine modes and no rising branch")
EQUIVALENT_FORCES = rule("3.7.4", Status.TEXT, "Modal shears are combined, and Fk = Vk − Vk+1")

FEW_STOREYS = rule("3.7.2.1", Status.CHOICE, "No more modes than storeys: further sines only repeat the same shapes")
STAIR_HEAD = rule("3.7", Status.CHOICE, "A stair head counts in neither n nor H, and its weight moves with the roof")


def fundamental_period_s(building: Building, height_m: float, axis: Axis) -> float:
    if typed := building.along(axis).period_s:
        return typed
    if empirical := empirical_period(building, height_m, axis):
        return empirical.value
    if building.system_along(axis) in NEEDS_WALL_LENGTH:
        why = f"entra en la fórmula del periodo; si en {axis.label} no las hay, cambie su tipo de estructura en «Más opciones»"
        require(building, (axis, "wall_length_m"), why=why)
    message = "Periodo fundamental: la norma no da fórmula para este sistema con más de cuatro plantas (3.7.2.2). "
    raise refusal((axis, "period_s"), message + "Escriba un periodo justificado o use el análisis modal.", missing=True)


def mode_count(period_s: float) -> int:
    return 1 + (settled(period_s) > 0.75) + (settled(period_s) > 1.25)


def simplified_peaks(
    period_s: float, spectrum: Spectrum, ductility: int, structure: Structure, weights_kn: Array, axis: Axis
) -> ModalPeaks:
    count = min(mode_count(period_s), structure.roof + 1)
    periods = period_s / (2 * np.arange(count) + 1)
    etas = distribution(sine_shapes(np.minimum(structure.elevations_m, structure.roof_height_m), count), weights_kn)
    alphas = spectrum.without_rise(periods)
    forces = spectrum.ac * spectrum.response_factor(ductility).value * alphas[:, None] * etas * weights_kn
    stiffness = structure.stiffness.get(axis)
    displacements = None if stiffness is None else np.linalg.solve(stiffness, forces.T).T
    ratios = etas @ weights_kn / weights_kn.sum()
    return ModalPeaks(periods, ratios, alphas, etas, forces, displacements, Combination(np.eye(count), absolute=True))
