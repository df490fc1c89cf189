"""Drift under the characteristic wind (CTE DB SE 4.3.3.2)."""

from dataclasses import dataclass

import numpy as np

from calc.formula import Formula, formula
from calc.numbers import Array, settled
from calc.rules import Rule, Status

DRIFT = Rule("CTE DB SE", "4.3.3.2", Status.SECONDARY, "Total drift ≤ H/500, and local drift ≤ h/250")


@dataclass(frozen=True, eq=False)
class Drift:
    """The local figures are those of the worst storey, `storey`, counted from 0."""

    total_mm: float
    total_limit: Formula
    storey: int
    local_mm: float
    local_limit: Formula

    @property
    def total_holds(self) -> bool:
        return settled(self.total_mm) <= settled(self.total_limit.value)

    @property
    def local_holds(self) -> bool:
        return settled(self.local_mm) <= settled(self.local_limit.value)


def drift(flexibility: Array, heights_m: Array, forces_kn: Array) -> Drift:
    sway_mm = 1000 * flexibility @ forces_kn
    local_mm = np.abs(np.diff(sway_mm, prepend=0.0))
    worst = int(np.argmax(local_mm / heights_m))
    return Drift(
        float(sway_mm[-1]),
        formula("Desplome total admisible", "δ_lím = H/500", DRIFT, "mm", 1, H=1000 * heights_m.sum()),
        worst,
        float(local_mm[worst]),
        formula("Desplome local admisible", "d_lím = h/250", DRIFT, "mm", 1, h=1000 * heights_m[worst]),
    )
