"""The building's own period (3.6.3.1 to 3.6.3.3)."""

from dataclasses import dataclass

import numpy as np

from calc.building import Building, System
from calc.findings import Criterion, Notice, refusal
from calc.formula import Formula, formula
from calc.inputs.base import Axis, require
from calc.inputs.pgs1 import PeriodMethod
from calc.inputs.planes import PlaneKind
from calc.numbers import Array
from calc.pgs1 import G_CM_S2, rule
from calc.rules import Status
from calc.structure.frame import Frame, shear_stiffness
from calc.structure.model import Structure

EMPIRICAL = rule("3.6.3.3", Status.TEXT, "T = 0.09·H/√L for concrete frames, 0.10·H/√L for steel")
WALLS = rule("3.6.3.3", Status.CHOICE, "T of masonry or concrete walls takes the form that NCSE-02 3.7.2.2 keeps")
RAYLEIGH = rule("3.6.3.2", Status.TEXT, "Rayleigh's period, with k = 3·(2 + 12r)/(2 + 3r)·EI/h³ a column")
LINTELS = rule(
    "3.6.3.2", Status.CHOICE, "r adds up the lintels that meet at a column; walls and braces use the model's stiffness"
)

_WALLS = "T = 0.06*H/sqrt(L)*sqrt(H/(2*L + H))"
_EQUATIONS = {
    System.MASONRY: _WALLS,
    System.CONCRETE_WALLS: _WALLS,
    System.CONCRETE_FRAMES: "T = 0.09*H/sqrt(L)",
    System.STEEL_FRAMES: "T = 0.10*H/sqrt(L)",
    System.STEEL_BRACED: "T = 0.10*H/sqrt(L)",
}


@dataclass(frozen=True, eq=False)
class Period:
    """`working` is None for a typed period. `storey_stiffness_kn_m` is that of 3.6.3.2, if it was used."""

    seconds: float
    working: Formula | None = None
    storey_stiffness_kn_m: Array | None = None
    notices: tuple[Notice, ...] = ()


def storey_stiffness_kn_m(frame: Frame) -> Array:
    """Σ α·EI/h³ over the columns of each storey."""
    heights, columns = np.array(frame.heights_m)[:, None], np.array(frame.column_ei_knm2)[:, None]
    inverse_spans = 1 / np.array(frame.bays_m)
    lintels = np.outer(
        frame.beam_ei_knm2 or np.zeros(len(heights)), np.append(inverse_spans, 0) + np.append(0, inverse_spans)
    )
    r = lintels * heights / columns
    return (3 * (2 + 12 * r) / (2 + 3 * r) * columns / heights**3).sum(axis=1)


def _rayleigh(label: str, structure: Structure, loads_kn: Array, axis: Axis) -> Period:
    if axis not in structure.gross:
        message = "Cálculo del periodo: el método de Rayleigh necesita los pórticos o la rigidez de cada planta."
        raise refusal(("pgs1", "period_method"), message, missing=True)
    planes, stiffness, by_storey = structure.planes_along(axis), structure.gross[axis], None
    text = "El periodo de Rayleigh usa los desplazamientos bajo los pesos puestos en horizontal, con la rigidez del modelo."
    if planes and all(plane.source.kind in (PlaneKind.FRAME, PlaneKind.FLAT_SLAB) for plane in planes):
        each = [np.pad(storey_stiffness_kn_m(p.frame), (0, len(loads_kn) - p.storeys)) for p in planes if p.frame]
        stiffness = shear_stiffness(by_storey := np.sum(each, axis=0))
        text = "En la rigidez de planta de 3.6.3.2, r = J·h/(I·l) suma los dinteles que llegan a cada pilar."
    x_cm = 100 * np.linalg.solve(stiffness, loads_kn)
    sums = {"I_Q": float(loads_kn @ x_cm**2), "S_Q": float(loads_kn @ x_cm), "g": G_CM_S2}
    working = formula(label, "T = 2*π*sqrt(I_Q/(g*S_Q))", RAYLEIGH, "s", 3, **sums)
    return Period(working.value, working, by_storey, (Criterion(text, LINTELS),))


def own_period(building: Building, structure: Structure, loads_kn: Array, axis: Axis) -> Period:
    assert building.pgs1
    key, label = f"period_{axis}_s", f"Periodo propio en {axis.label}"
    if typed := getattr(building.pgs1, key):
        return Period(typed)
    if building.pgs1.period_method is PeriodMethod.RAYLEIGH:
        return _rayleigh(label, structure, loads_kn, axis)
    system, length_m = require(building, ("system",), (axis, "length_m"))
    if system not in _EQUATIONS:
        raise refusal(
            ("pgs1", key), "Periodo justificado: la PGS-1 no da fórmula para este sistema (3.6.3.3).", missing=True
        )
    walls = _EQUATIONS[system] == _WALLS
    working = formula(
        label, _EQUATIONS[system], WALLS if walls else EMPIRICAL, "s", 3, H=structure.roof_height_m, L=length_m
    )
    text = "PGS-1: el periodo de los edificios de muros (3.6.3.3) se toma en la forma que conserva la NCSE-02."
    return Period(working.value, working, notices=(Criterion(text, WALLS),) * walls)
