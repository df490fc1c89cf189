"""Accidental torsion, and what each resisting plane takes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calc.building import Building
from calc.formula import Formula, formula
from calc.inputs.base import Axis
from calc.ncse02 import rule
from calc.ncse02.modal import modal_motion, modal_peaks
from calc.ncse02.response import PlaneShare, Response
from calc.ncse02.spectrum import Spectrum
from calc.numbers import Array, from_top
from calc.rules import Status
from calc.structure.model import Structure, plan_sizes_m
from calc.structure.vibration import Model, spatial_model

ECCENTRICITY = rule("3.2", Status.SECONDARY, "An added eccentricity of 1/20 of the plan size across the earthquake")
DIRECTIONS = rule("3.4", Status.SECONDARY, "Each direction with 30 % of the other: eight cases")
TORSION_FACTOR = rule("3.7.5", Status.SECONDARY, "γa = 1 + 0.6·x/Le; an irregular building needs a torsion study")
SHARES = rule(
    "3.7.4", Status.CHOICE, "Planes share the shear by their stiffness when all take the same floor displacements"
)

DIRECTIONAL_CASES = tuple(
    (sign_x * x, sign_y * y) for x, y in ((1.0, 0.3), (0.3, 1.0)) for sign_x in (1, -1) for sign_y in (1, -1)
)


def accidental_eccentricity(building: Building, axis: Axis) -> Formula:
    size = f"L_{axis.across}"
    label = f"Excentricidad adicional,\nsismo en {axis.label}"
    return formula(
        label, f"e_{axis.across} = {size}/20", ECCENTRICITY, "m", 3, **{size: plan_sizes_m(building)[axis.across]}
    )


def with_plane_shares(response: Response, building: Building, structure: Structure, axis: Axis) -> Response:
    """3.7.4 and 3.7.5. Where a storey's planes all lie on one line, Le is nil and there is no γa."""
    planes, motion = structure.planes_along(axis), response.modal.displacements_m
    if not planes or motion is None:
        return response
    spreads = np.array(
        [np.ptp([p.position_m for p in planes if p.storeys > at]) for at in range(len(structure.heights_m))]
    )
    middle = plan_sizes_m(building)[axis.across] / 2
    shares = []
    for plane in planes:
        shears = response.modal.combine(from_top(motion @ plane.stiffness))
        gammas = 1 + 0.6 * abs(plane.position_m - middle) / spreads if spreads.all() else None
        shares.append(PlaneShare(plane.name, plane.position_m, shears if gammas is None else gammas * shears, gammas))
    return replace(response, shares=shares)


def shifted_models(building: Building, structure: Structure, weights_kn: Array, axis: Axis) -> Iterator[Model]:
    """The two spatial models with every mass centre moved to one side, across `axis`."""
    offset = accidental_eccentricity(building, axis).value
    for shift in (offset, -offset):
        yield spatial_model(building, structure, weights_kn, {axis.across: shift})


def with_shifted_masses(
    response: Response, building: Building, structure: Structure, weights_kn: Array, spectrum: Spectrum, axis: Axis
) -> Response:
    """Plane shears and corner displacements: the larger of the two analyses with the masses moved."""
    planes, mu = structure.planes_along(axis), response.ductility
    shears, corners = [], []
    for model in shifted_models(building, structure, weights_kn, axis):
        combine = modal_peaks(building, model, spectrum, mu, axis).combine
        motion = modal_motion(model, spectrum, mu, axis)
        shears.append([combine(from_top(model.along_line(motion, axis, p.position_m) @ p.stiffness)) for p in planes])
        corners += [combine(model.along_line(motion, axis, edge)) for edge in (0, plan_sizes_m(building)[axis.across])]
    shares = [PlaneShare(p.name, p.position_m, worst) for p, worst in zip(planes, np.max(shears, axis=0), strict=True)]
    return replace(response, shares=shares, corner_displacements_m=mu * np.max(corners, axis=0))
