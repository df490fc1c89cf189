"""A building under PGS-1, chapters 1 to 4."""

from collections.abc import Iterator
from dataclasses import dataclass

from calc.building import Building
from calc.findings import Condition, InputError, Level, Notice
from calc.formula import Formula, formula
from calc.inputs.base import Axis, require
from calc.inputs.pgs1 import Pgs1, Shortcut
from calc.inputs.storeys import LoadKind
from calc.numbers import Array, brief, settled
from calc.pgs1 import rule
from calc.pgs1.details import DETAILS, TIE_CELL, dimensional_checks
from calc.pgs1.existing import CHRONOLOGY, norms_of
from calc.pgs1.factors import NEAREST_ROW, SHORTCUTS, foundation_factor, vertical_factor
from calc.pgs1.forces import DISTRIBUTION, OVERTURNING, OVERTURNING_LIMIT, SLENDER, Forces, storey_forces
from calc.pgs1.intensity import Intensity, intensity, zone
from calc.pgs1.period import own_period
from calc.pgs1.prescriptions import GENERAL, Prescription, under
from calc.pgs1.readings import adopted, shared_readings
from calc.rules import Rule, Status
from calc.structure.loads import storey_weights_kn
from calc.structure.model import Structure, plan_sizes_m

LOADS = rule("3.5", Status.TEXT, "Q: dead load, imposed loads by table VIII, and half the snow")
UNLISTED_LOADS = rule("3.5", Status.CHOICE, "Partitions, stores and water, which table VIII lacks, count in full")
TORSION = rule("3.7", Status.TEXT, "Torsion counts in a very asymmetric plan, or one over 2.5 times as long as wide")
PARAPETS = rule("3.8.1", Status.PENDING, "s = 0.1·α + 0.20 as printed; a symbol is probably lost")
CLADDING = rule("3.8.2", Status.PENDING, "s = 0.1·α − 0.20 as printed, which is never positive")

LOAD_FRACTIONS = dict.fromkeys(LoadKind, 1.0) | {
    LoadKind.RESIDENTIAL: 0.5,
    LoadKind.ROOF: 0.5,
    LoadKind.PUBLIC: 0.6,
    LoadKind.GARAGE: 0.6,
    LoadKind.HOTEL: 0.8,
    LoadKind.INSTITUTIONAL: 0.8,
    LoadKind.ASSEMBLY: 0.8,
    LoadKind.SNOW: 0.5,
    LoadKind.BRIEF_SNOW: 0.5,
}
_PUBLIC_RISK_YEARS = 500


@dataclass(frozen=True, eq=False)
class Pgs1Results:
    """`torsion` are the two conditions of 3.7, either of which makes it count. `chi` scales the vertical action."""

    zone: str
    required: bool
    intensity: Intensity
    delta: float
    chi: float
    loads_kn: Array
    directions: dict[Axis, Forces]
    torsion: tuple[Condition, Condition]
    parapets: Formula
    cladding: Formula
    checks: tuple[Condition, ...]
    prescriptions: list[Prescription]


def _prescriptions(building: Building, given: Pgs1, zone_name: str) -> list[Prescription]:
    clauses = list(GENERAL)
    if zone_name != "A":
        clauses += ["4.1", "4.2", *(["4.3"] if building.is_masonry else ["4.3.6", "4.3.7"])]
        clauses += ["4.4"] if building.system and building.system.is_concrete else []
    return under([*clauses, *(["4.5"] if given.public_utility else [])], zone_name)


def _local(label: str, equation: str, source: Rule, typed: float | None, alpha: float) -> Formula:
    if typed is not None:
        return formula(f"{label}, según el proyectista", f"s = {typed!r}", source, "", 3)
    return formula(label, equation, source, "", 3, α=alpha)


def assess_building(building: Building, structure: Structure) -> Pgs1Results:
    given = building.pgs1
    assert given
    degree, partitions, *_ = require(
        building, *(("pgs1", key) for key in ("degree", "partitions", "foundation", "ground_class"))
    )
    try:
        delta = foundation_factor(given)
    except InputError as error:
        raise InputError(fault.under("pgs1") for fault in error.faults) from None
    years = max(given.risk_years or 50, _PUBLIC_RISK_YEARS if given.public_utility else 0)
    found, zone_name = intensity(degree, years, given.intensity_factor), zone(given)
    loads = storey_weights_kn(building, LOAD_FRACTIONS)
    directions = {
        axis: storey_forces(
            building, structure, loads, found, delta, own_period(building, structure, loads, axis), axis
        )
        for axis in Axis
    }
    shorter, longer = sorted(plan_sizes_m(building).values())
    return Pgs1Results(
        zone_name,
        zone_name != "A" or given.public_utility,
        found,
        delta,
        vertical_factor(partitions, degree),
        loads,
        directions,
        torsion=(
            Condition("La planta tiene fuertes disimetrías", given.asymmetric_plan, declared=True),
            Condition(
                "Su lado mayor pasa de 2,5 veces el menor",
                settled(longer / shorter) > 2.5,
                value=brief(longer / shorter, 3),
            ),
        ),
        parapets=_local(
            "Petos, pináculos y chimeneas", "s = 0.1*α + 0.20", PARAPETS, given.parapet_coefficient, found.alpha
        ),
        cladding=_local(
            "Cerramientos independientes", "s = max(0, 0.1*α - 0.20)", CLADDING, given.cladding_coefficient, found.alpha
        ),
        checks=dimensional_checks(building, structure, zone_name, list(directions.values())),
        prescriptions=_prescriptions(building, given, zone_name),
    )


def _readings(building: Building, given: Pgs1, results: Pgs1Results) -> Iterator[Notice]:
    """Each reading of the scan, or of a silence, that touched this result."""
    directions, degree = results.directions.values(), results.intensity.degree
    kinds = {load.kind for storey in building.storeys for load in storey.loads}
    yield from shared_readings(
        degree, any(d.beta for d in directions), (t for d in directions for t in d.mode_periods_s)
    )
    yield from adopted((
        (any(len(d.mode_periods_s) > 1 for d in directions), "los modos son senoides, no más que plantas; cada uno toma C de su periodo, y β del fundamental.", SLENDER),
        (given.shortcut is Shortcut.TABLE_VII and not given.public_utility, "la tabla VII se interpola entre periodos y grados.", SHORTCUTS),
        (degree % 1 or not 6 <= degree <= 9, "en la tabla III se toma la fila más próxima al grado.", NEAREST_ROW),
        (kinds & {LoadKind.PARTITIONS, LoadKind.STORAGE, LoadKind.WATER}, "tabiques, almacenes y agua, que no están en la tabla VIII, cuentan enteros.", UNLISTED_LOADS),
        (given.tie_spacing_m and results.checks, "la diagonal de 4.3.4.1 es la de una célula de encadenados.", TIE_CELL),
    ))  # fmt: skip


def review_building(building: Building, results: Pgs1Results) -> Iterator[Notice]:
    given = building.pgs1
    assert given
    in_force = not given.year or any("PGS-1" in era.name for era in norms_of(given.year))
    breach = Level.FAILURE if in_force else Level.WARNING
    yield from results.intensity.notices
    if given.asymmetric_plan or not building.regular:
        text = "Las deformadas y los periodos simplificados de la PGS-1 suponen una planta sencilla, con masas y rigideces sin cambios bruscos; aquí solo orientan."
        yield Notice(Level.WARNING, text, DISTRIBUTION)
    yield from _readings(building, given, results)
    for axis, forces in results.directions.items():
        yield from forces.period.notices
        if forces.overturning and settled(forces.overturning.value) <= OVERTURNING_LIMIT:
            yield Notice(breach, f"Con la PGS-1, la seguridad al vuelco en {axis.label} no supera 1,5.", OVERTURNING)
    if failed := [check.text[0].lower() + check.text[1:] for check in results.checks if check.holds is False]:
        yield Notice(breach, f"El edificio no cumple estas reglas de la PGS-1: {'; '.join(failed)}.")
    if any(check.holds is None for check in results.checks):
        yield Notice(
            Level.WARNING, "Hay reglas dimensionales de la PGS-1 sin comprobar, por falta de medidas.", DETAILS
        )
    if not in_force:
        yield Notice(
            Level.WARNING,
            f"En {given.year} no regía la PGS-1: sus fuerzas no son las del proyecto original.",
            CHRONOLOGY,
        )
