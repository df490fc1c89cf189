"""Lateral stiffness of a plane frame, condensed to one degree of freedom a floor.

Centre-line members on a fixed base. Columns shorten and beams do not. A wall is a frame of one column
that also deforms in shear.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dtbtrs

from calc.numbers import Array

Indices = NDArray[np.intp]
# The degrees of freedom of some members, (members, size), and their matrices, (members, size, size).
Members = tuple[Indices, Array]

_FIXED = -1


@dataclass(frozen=True)
class Frame:
    """Rigidities have a value a storey. `diagonals` lists (bay, +1 if it rises to the right, else −1)."""

    heights_m: tuple[float, ...]
    bays_m: tuple[float, ...]
    column_ea_kn: tuple[float, ...]
    column_ei_knm2: tuple[float, ...]
    beam_ei_knm2: tuple[float, ...] = ()
    column_ga_kn: tuple[float, ...] = ()
    diagonals: tuple[tuple[int, int], ...] = ()
    diagonal_ea_kn: tuple[float, ...] = ()


def _bending(ei: Array, length: Array, phi: Array | float = 0.0) -> Array:
    """On (displacement, rotation) at each end; `phi` is 12·EI/(GA·L²)."""
    scale = ei / (length**3 * (1 + phi))
    shear, mixed = 12 * scale, 6 * length * scale
    near, far = (4 + phi) * length**2 * scale, (2 - phi) * length**2 * scale
    rows = [
        [shear, mixed, -shear, mixed],
        [mixed, near, -mixed, far],
        [-shear, -mixed, shear, -mixed],
        [mixed, far, -mixed, near],
    ]
    return np.moveaxis(np.array(rows), (0, 1), (-2, -1))


def _bar(stiffness: Array, *cosines: Array | float) -> Array:
    vector = np.stack([np.broadcast_to(cosine, stiffness.shape) for cosine in cosines], axis=-1)
    return stiffness[..., None, None] * vector[..., :, None] * vector[..., None, :]


def _members(matrices: Array, *dofs: Indices) -> Members:
    stacked, size = np.stack(dofs, axis=-1), len(dofs)
    return stacked.reshape(-1, size), np.broadcast_to(matrices, (*stacked.shape, size)).reshape(-1, size, size)


def _assemble(frame: Frame) -> list[Members]:
    """Joints come first, floor by floor, which keeps their matrix banded; floor sways come last."""
    storeys, lines = len(frame.heights_m), len(frame.bays_m) + 1
    sink, turn, sway = np.full((3, storeys + 1, lines), _FIXED)
    sink[1:] = 2 * np.arange(storeys * lines).reshape(storeys, lines)
    turn[1:] = sink[1:] + 1
    sway[1:] = 2 * storeys * lines + np.arange(storeys)[:, None]

    def by_storey(values: tuple[float, ...]) -> Array:
        return np.array(values)[:, None]

    height, ei = by_storey(frame.heights_m), by_storey(frame.column_ei_knm2)
    phi = 12 * ei / (by_storey(frame.column_ga_kn) * height**2) if frame.column_ga_kn else 0.0
    # Rotations are clockwise and vertical movement is downwards, so one bending matrix fits columns and beams.
    members = [
        _members(_bending(ei, height, phi), sway[:-1], turn[:-1], sway[1:], turn[1:]),
        _members(_bar(by_storey(frame.column_ea_kn) / height, -1, 1), sink[:-1], sink[1:]),
    ]
    if frame.beam_ei_knm2:
        beams = _bending(by_storey(frame.beam_ei_knm2), np.array(frame.bays_m)[None, :])
        members.append(_members(beams, sink[1:, :-1], turn[1:, :-1], sink[1:, 1:], turn[1:, 1:]))
    for bay, slope in frame.diagonals:
        foot, head = (bay, bay + 1)[::slope]
        length = np.hypot(frame.bays_m[bay], height[:, 0])
        cos, sin = slope * frame.bays_m[bay] / length, height[:, 0] / length
        bars = _bar(np.array(frame.diagonal_ea_kn) / length, -cos, sin, cos, -sin)
        members.append(_members(bars, sway[:-1, foot], sink[:-1, foot], sway[1:, head], sink[1:, head]))
    return members


def _gather(rows: Indices, columns: Indices, values: Array, keep: Any, shape: tuple[int, int]) -> Array:
    """A Fortran-ordered array, as LAPACK takes it without a copy."""
    flat = np.bincount(columns[keep] * shape[0] + rows[keep], values[keep], shape[0] * shape[1])
    return np.asarray(flat, dtype=float).reshape(shape, order="F")


@lru_cache(maxsize=128)
def lateral_stiffness(frame: Frame) -> Array:
    """kN/m, lowest floor first. Cached, so equal planes are condensed once, and not again while typing."""
    members = _assemble(frame)
    rows = np.concatenate([np.repeat(dofs, dofs.shape[1], axis=1).ravel() for dofs, _ in members])
    columns = np.concatenate([np.tile(dofs, dofs.shape[1]).ravel() for dofs, _ in members])
    values = np.concatenate([matrices.ravel() for _, matrices in members])

    storeys = len(frame.heights_m)
    joints = 2 * storeys * (len(frame.bays_m) + 1)
    on_joint, on_sway = (rows != _FIXED) & (rows < joints), columns >= joints
    lower = on_joint & (columns != _FIXED) & (columns <= rows)
    band = _gather(rows - columns, columns, values, lower, (int((rows - columns)[lower].max()) + 1, joints))
    coupling = _gather(rows, columns - joints, values, on_joint & on_sway, (joints, storeys))
    direct = _gather(rows - joints, columns - joints, values, (rows >= joints) & on_sway, (storeys, storeys))

    half, _ = dtbtrs(cholesky_banded(band, lower=True, check_finite=False), coupling, uplo="L", overwrite_b=1)
    condensed: Array = direct - half.T @ half
    condensed.flags.writeable = False
    return condensed


def shear_stiffness(storey_stiffness_kn_m: Array) -> Array:
    """The matrix of a shear building; with N/h for each storey, its geometric stiffness."""
    above = storey_stiffness_kn_m[1:]
    return np.diag(storey_stiffness_kn_m + np.append(above, 0.0)) - np.diag(above, 1) - np.diag(above, -1)
