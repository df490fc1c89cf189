"""Sway in both directions."""

from collections.abc import Iterator
from dataclasses import dataclass

from calc.building import Building
from calc.findings import Finding, Notice, as_notices
from calc.inputs.base import Axis
from calc.structure.model import Structure, _on_plan
from calc.sway._findings import sway_findings
from calc.sway.bracing import bracing
from calc.sway.criteria import DirectionSway, direction_sway
from calc.sway.loads import VerticalLoads, vertical_loads
from calc.sway.wind import WindForces, wind_forces


@dataclass(frozen=True, eq=False)
class Sway:
    """`asked` is false when all there is to say is a stiffness typed for the earthquake."""

    loads: VerticalLoads
    wind: dict[Axis, WindForces]
    directions: dict[Axis, DirectionSway]
    asked: bool

    @property
    def unstable_axes(self) -> list[Axis]:
        return [axis for axis, direction in self.directions.items() if self.asked and direction.unstable]

    def findings(self, building: Building, height_m: float) -> Iterator[Finding]:
        return sway_findings(building, self.directions, self.loads, self.wind, height_m) if self.asked else iter(())


def is_asked(building: Building) -> bool:
    """Whether something was typed that serves only the sway check."""
    by_storey = any(s.design_load_kn or s.service_load_kn or s.wind_x_kn or s.wind_y_kn for s in building.storeys)
    return bool(by_storey or building.wind or any(building.along(axis).bracing_inertia_m4 for axis in Axis))


def assess_sway(building: Building, structure: Structure) -> Sway:
    structure = _on_plan(building, structure)
    loads, wind, directions = vertical_loads(building), wind_forces(building, structure), {}
    for axis in Axis:
        if found := bracing(building, structure, axis):
            forces = wind[axis].forces_kn if axis in wind else None
            directions[axis] = direction_sway(building, structure, found, loads, forces, axis)
    by_the_way = bool(directions) and loads.design_kn is not None and not building.is_masonry
    return Sway(loads, wind, directions, is_asked(building) or by_the_way)


def review_sway(building: Building, sway: Sway, height_m: float) -> Iterator[Notice]:
    return iter(as_notices(sway.findings(building, height_m)))
