"""The weights that shake (3.2)."""

from calc.building import Building
from calc.inputs.storeys import LoadKind
from calc.ncse02 import rule
from calc.rules import Status

MASSES = rule("3.2", Status.TEXT, "Fractions of the imposed loads that count as mass")
UNLISTED_LOADS = rule(
    "3.2", Status.CHOICE, "Garages count 0.6 and maintenance-only roofs 0, unless the designer sets them"
)


def mass_fractions(building: Building) -> dict[LoadKind, float]:
    return {
        LoadKind.PERMANENT: 1.0,
        LoadKind.PARTITIONS: 1.0,
        LoadKind.RESIDENTIAL: 0.5,
        LoadKind.HOTEL: 0.5,
        LoadKind.PUBLIC: 0.6,
        LoadKind.INSTITUTIONAL: 0.6,
        LoadKind.ASSEMBLY: 0.6,
        LoadKind.STORAGE: 1.0,
        LoadKind.WATER: 1.0,
        LoadKind.GARAGE: building.garage_fraction,
        LoadKind.ROOF: building.roof_fraction,
        LoadKind.SNOW: 0.5,
        LoadKind.BRIEF_SNOW: 0.0,
    }


def mass_rule_citation(kind: LoadKind) -> str:
    return (UNLISTED_LOADS if kind in (LoadKind.GARAGE, LoadKind.ROOF) else MASSES).citation
