"""The structure on a base that may rotate."""

from calc.building import Building
from calc.inputs.base import Axis
from calc.numbers import Array
from calc.structure.model import Structure
from calc.structure.parts import Softening
from calc.sway.stability import on_base_spring


def sprung_flexibility(building: Building, structure: Structure, softening: Softening = None) -> Array:
    """On three freedoms a floor."""
    flexibility = structure.flexibility(softening)
    for axis in Axis:
        own, spring = structure.floors.freedoms(axis), building.along(axis).base_stiffness_knm_rad
        flexibility[own, own] = on_base_spring(flexibility[own, own], structure.elevations_m, spring)
    return flexibility
