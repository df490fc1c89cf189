"""The dimensional rules of chapter 4, checked against what the designer measured."""

from collections.abc import Sequence

from calc.building import Building
from calc.findings import Condition
from calc.pgs1 import rule
from calc.pgs1._dimensions import dimensions
from calc.pgs1.forces import Forces
from calc.rules import Status
from calc.structure.model import Structure

DETAILS = rule("4.3", Status.TEXT, "Ties of masonry walls, their sections, and the size of infill panels")
TIE_CELL = rule("4.3.4.1", Status.CHOICE, "The diagonal limited to 50 thicknesses is that of one cell of ties")


def dimensional_checks(
    building: Building, structure: Structure, zone: str, directions: Sequence[Forces]
) -> tuple[Condition, ...]:
    """Chapter 4 binds in zones B and C only."""
    return tuple(found.condition for found in dimensions(building, structure, zone, directions))
