"""The dimensional rules of chapter 4, checked against what the designer measured."""

import math
from collections.abc import Iterator, Sequence

from calc.building import Building, WallMaterial
from calc.findings import Condition
from calc.inputs.pgs1 import Pgs1
from calc.numbers import brief, settled
from calc.pgs1 import rule
from calc.pgs1.forces import Forces
from calc.rules import Status
from calc.structure.model import Structure

DETAILS = rule("4.3", Status.TEXT, "Ties of masonry walls, their sections, and the size of infill panels")
TIE_CELL = rule("4.3.4.1", Status.CHOICE, "The diagonal limited to 50 thicknesses is that of one cell of ties")

_TALLEST_WITHOUT_POSTS_M = {"B": 12.0, "C": 6.0}


def _at_most(text: str, value: float | None, limit: float | None, unit: str) -> Condition:
    if value is None or limit is None:
        return Condition(text, None)
    holds = settled(value) <= settled(limit)
    return Condition(text, holds, value=f"{brief(value)} {'≤' if holds else '>'} {brief(limit)} {unit}")


def _at_least(text: str, value: float | None, limit: float, unit: str) -> Condition:
    if value is None:
        return Condition(text, None)
    holds = settled(value) >= settled(limit)
    return Condition(text, holds, value=f"{brief(value)} {'≥' if holds else '<'} {brief(limit)} {unit}".strip())


def _times(factor: float, value: float | None) -> float | None:
    return None if value is None else factor * value


def _masonry(given: Pgs1, structure: Structure, zone: str) -> Iterator[Condition]:
    tallest_storey = float(structure.heights_m.max())
    yield _at_most("Separación de los encadenados horizontales, uno por forjado (4.3.4.1)", tallest_storey, 5, "m")
    limit = _TALLEST_WITHOUT_POSTS_M[zone]
    low = (
        _at_most("Altura que permite prescindir de encadenados verticales (4.3.4)", structure.height_m, limit, "m"),
        _at_most("Separación de los muros transversales (4.3.4)", given.cross_wall_spacing_m, limit, "m"),
    )
    if given.tie_spacing_m is None or all(condition.holds for condition in low):
        yield from low
    else:
        yield _at_most("Separación de los encadenados verticales (4.3.4.1)", given.tie_spacing_m, 5, "m")
        diagonal = math.hypot(given.tie_spacing_m, tallest_storey)
        yield _at_most(
            "Diagonal de la célula, hasta 50 espesores (4.3.4.1)", diagonal, _times(50, given.wall_thickness_m), "m"
        )
    yield _at_least("Canto del encadenado (4.3.4.3.1)", given.tie_depth_cm, 15, "cm")
    yield _at_least("Barras del encadenado (4.3.4.3.1)", given.tie_bars, 4, "")
    yield _at_least("Diámetro de sus barras (4.3.4.3.1)", given.tie_bar_mm, 10, "mm")
    yield _at_least("Diámetro de sus cercos (4.3.4.3.1)", given.stirrup_mm, 5, "mm")
    closest = min(25, _times(100, given.wall_thickness_m) or 25)
    yield _at_most("Separación de sus cercos (4.3.4.3.1)", given.stirrup_spacing_cm, closest, "cm")


def _infills(given: Pgs1) -> Iterator[Condition]:
    length, height = given.infill_length_m, given.infill_height_m
    side, area, diagonal = (
        (max(length, height), length * height, math.hypot(length, height)) if length and height else (None,) * 3
    )
    yield _at_most("Lado del paño de cerramiento (4.3.5)", side, 5, "m")
    yield _at_most("Superficie del paño (4.3.5)", area, 20, "m²")
    yield _at_most(
        "Diagonal del paño, hasta 100 espesores (4.3.5)", diagonal, _times(100, given.infill_thickness_m), "m"
    )


def _joint(given: Pgs1, directions: Sequence[Forces]) -> Condition:
    """With the next block unknown, only a joint too narrow for this one alone fails."""
    text = "Ancho de la junta, en la dirección más desfavorable (4.1.3)"
    check = _at_least(text, given.joint_width_cm, max(forces.joint.value for forces in directions), "cm")
    if check.holds is False and given.neighbour_displacement_cm is None:
        alone = _at_least(
            text, given.joint_width_cm, max(2, *(2 * forces.displacement.value for forces in directions)), "cm"
        )
        return Condition(text, None, value="depende del bloque contiguo") if alone.holds else alone
    return check


def dimensional_checks(
    building: Building, structure: Structure, zone: str, directions: Sequence[Forces]
) -> tuple[Condition, ...]:
    """Chapter 4 binds in zones B and C only."""
    given, material = building.pgs1, building.wall_material
    if given is None or zone == "A":
        return ()
    masonry = building.is_masonry
    checks = [_joint(given, directions), *(_masonry(given, structure, zone) if masonry else _infills(given))]
    if masonry or material:
        allowed = None if material is None else material not in (WallMaterial.ADOBE, WallMaterial.RAMMED_EARTH)
        checks.append(
            Condition(
                "Los muros no son de adobe ni de tapial (4.3.2)",
                allowed,
                True,
                material.label.lower() if material else "",
            )
        )
    return tuple(checks)
