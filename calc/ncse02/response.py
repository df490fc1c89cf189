"""The response along one direction, whichever method found its modes. Each quantity is combined last."""

from dataclasses import dataclass, field

import numpy as np

from calc.dynamics.combination import Combination
from calc.numbers import Array, from_top, per_storey


@dataclass(frozen=True, eq=False)
class ModalPeaks:
    """A row a mode. `etas`, `forces_kn` and `displacements_m` (elastic) have a column a floor."""

    periods_s: Array
    mass_ratios: Array
    alphas: Array
    etas: Array
    forces_kn: Array
    displacements_m: Array | None
    combine: Combination


@dataclass(frozen=True, eq=False)
class PlaneShare:
    """`shears_kn` include accidental torsion: by `gammas`, a γa a storey, or in a spatial model by moving the masses."""

    name: str
    position_m: float
    shears_kn: Array
    gammas: Array | None = None


@dataclass(frozen=True, eq=False)
class Response:
    """Lowest storey first. Displacements and drifts include μ, and are None without a stiffness."""

    modal: ModalPeaks
    ductility: int
    shears_kn: Array
    moments_knm: Array
    displacements_m: Array | None
    drifts_m: Array | None
    theta: Array | None
    shares: list[PlaneShare] = field(default_factory=list)
    corner_displacements_m: Array | None = None

    @property
    def forces_kn(self) -> Array:
        """Differences of combined shears (3.7.4). A negative one stays, so that they add to the base shear."""
        return per_storey(self.shears_kn)

    @property
    def largest_displacement_m(self) -> float | None:
        known = self.displacements_m if self.corner_displacements_m is None else self.corner_displacements_m
        return None if known is None else float(known.max())


def combined(modal: ModalPeaks, ductility: int, heights_m: Array, weights_kn: Array) -> Response:
    modal_shears = from_top(modal.forces_kn)
    shears = modal.combine(modal_shears)
    moments = modal.combine(from_top(modal_shears * heights_m))
    if modal.displacements_m is None:
        return Response(modal, ductility, shears, moments, None, None, None)
    displacements = ductility * modal.combine(modal.displacements_m)
    drifts = ductility * modal.combine(np.diff(modal.displacements_m, prepend=0.0))
    theta = from_top(weights_kn) * drifts / (shears * heights_m)
    return Response(modal, ductility, shears, moments, displacements, drifts, theta)
