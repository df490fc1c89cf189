"""Drift under the characteristic wind (CTE DB SE 4.3.3.2)."""

from dataclasses import dataclass

import numpy as np

from calc.formula import Formula, formula
from calc.inputs.base import Axis
from calc.numbers import Array, settled
from calc.rules import Rule, Status
from calc.structure.model import Structure

DRIFT = Rule("CTE DB SE", "4.3.3.2", Status.SECONDARY, "Total drift ≤ H/500, and local drift ≤ h/250")
WIND_ECCENTRICITY = Rule(
    "CTE DB SE-AE", "3.3", Status.SECONDARY, "The wind acts 5 % of the plan's width off centre, on the worse side"
)

ECCENTRICITY_FRACTION = 0.05


@dataclass(frozen=True, eq=False)
class Drift:
    """The local figures are those of the worst storey, `storey`, counted from 0.

    `held_mm` is there when the others are those of the edge that moves most: the total with floors that cannot turn.
    """

    total_mm: float
    total_limit: Formula
    storey: int
    local_mm: float
    local_limit: Formula
    held_mm: float | None = None

    @property
    def total_holds(self) -> bool:
        return settled(self.total_mm) <= settled(self.total_limit.value)

    @property
    def local_holds(self) -> bool:
        return settled(self.local_mm) <= settled(self.local_limit.value)


def _drift(heights_m: Array, sway_m: Array, local_m: Array, stair_heads: int) -> Drift:
    roof = len(heights_m) - stair_heads - 1
    worst = int(np.argmax(local_m / heights_m))
    return Drift(
        float(1000 * sway_m[roof]),
        formula("Desplome total admisible", "δ_lím = H/500", DRIFT, "mm", 1, H=1000 * heights_m[: roof + 1].sum()),
        worst,
        float(1000 * local_m[worst]),
        formula("Desplome local admisible", "d_lím = h/250", DRIFT, "mm", 1, h=1000 * heights_m[worst]),
    )


def drift(flexibility: Array, heights_m: Array, forces_kn: Array, stair_heads: int = 0) -> Drift:
    """Of a plane model."""
    sway_m = flexibility @ forces_kn
    return _drift(heights_m, sway_m, np.abs(np.diff(sway_m, prepend=0.0)), stair_heads)


def edge_drift(structure: Structure, flexibility: Array, forces_kn: Array, axis: Axis) -> Drift:
    """The worst of both edges, with the wind off the middle of each floor's façade to either side."""
    floors = structure.floors
    edges, offsets = floors.edges_m(axis.across), ECCENTRICITY_FRACTION * floors.extents_m(axis.across)
    lines = (edges.mean(axis=0) + side * offsets for side in (1, -1))
    motions = np.array([flexibility @ floors.loads(forces_kn, axis, line) for line in lines])
    totals = np.abs([floors.movement(motions, axis, edge) for edge in edges])
    storeys = np.abs([floors.drifts(motions, axis, edge) for edge in edges])
    return _drift(structure.heights_m, totals.max(axis=(0, 1)), storeys.max(axis=(0, 1)), structure.stair_heads)
