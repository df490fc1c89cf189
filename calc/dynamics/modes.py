"""Natural modes of a structure with lumped masses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.numbers import Array

_SAME_EIGENVALUE = 1e-7


@dataclass(frozen=True, eq=False)
class Modes:
    """Longest period first. `shapes` has a row a mode, normalised so that Φᵀ·M·Φ = 1."""

    masses_t: Array
    omegas_rad_s: Array
    shapes: Array

    @property
    def periods_s(self) -> Array:
        return 2 * np.pi / self.omegas_rad_s

    def participation(self, influence: Array) -> Array:
        """Γ of each mode for a ground motion that moves the degrees of freedom by `influence`."""
        return self.shapes @ (self.masses_t * influence)

    def mass_ratios(self, influence: Array) -> Array:
        return self.participation(influence) ** 2 / float(self.masses_t @ influence**2)

    def distribution(self, influence: Array) -> Array:
        """η = Γ·Φ, a row a mode. The rows add up to `influence`."""
        return self.participation(influence)[:, None] * self.shapes


def solve_modes(stiffness: Array, masses_t: Array, influences: Sequence[Array] = ()) -> Modes:
    """Raises LinAlgError for a mechanism.

    Modes of equal period can be mixed at will. They are turned to follow `influences`, so that a
    square building gets pure x and y modes rather than whatever rounding leaves.
    """
    root = np.sqrt(masses_t)
    eigenvalues, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
    if eigenvalues[0] <= 1e-13 * eigenvalues[-1]:
        raise np.linalg.LinAlgError("the stiffness matrix is singular")
    if influences:
        directions = root[:, None] * np.column_stack(influences)
        breaks = np.flatnonzero(np.diff(eigenvalues) > _SAME_EIGENVALUE * eigenvalues[1:]) + 1
        for group in np.split(np.arange(len(eigenvalues)), breaks):
            if len(group) > 1:
                turn = np.linalg.qr(vectors[:, group].T @ directions, mode="complete").Q
                vectors[:, group] = vectors[:, group] @ turn
    return Modes(masses_t, np.sqrt(eigenvalues), vectors.T / root)


def sine_shapes(elevations_m: Array, count: int) -> Array:
    """Modes of a uniform shear cantilever, sin((2i − 1)·π·z/2H), a row a mode."""
    return np.sin(np.outer(2 * np.arange(count) + 1, elevations_m) * np.pi / (2 * elevations_m[-1]))


def distribution(shapes: Array, weights: Array) -> Array:
    """η = Φ·ΣPΦ/ΣPΦ² for assumed shapes, a row a mode."""
    return shapes * ((shapes @ weights) / (shapes**2 @ weights))[:, None]
