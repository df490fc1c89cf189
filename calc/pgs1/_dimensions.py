"""Each dimensional rule of chapter 4, as a row of a table and as a check."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.building import Building, WallMaterial
from calc.findings import Check, Condition, State
from calc.inputs.pgs1 import Pgs1
from calc.numbers import brief, settled
from calc.pgs1 import rule
from calc.pgs1.forces import JOINTS, Forces
from calc.rules import Rule, Status
from calc.structure.model import Structure

EARTH_WALLS = rule("4.3.2", Status.TEXT, "No adobe or rammed earth in zones B and C")
POSTS = rule("4.3.4", Status.TEXT, "No vertical ties up to 12 m in zone B and 6 m in C, with cross walls as close")
TIE_GRID = rule("4.3.4.1", Status.TEXT, "Ties at most 5 m apart, and a diagonal of at most 50 thicknesses")
TIE_SECTION = rule("4.3.4.3.1", Status.TEXT, "Concrete ties: 15 cm, 4 Ø10, and Ø5 stirrups at the thickness or 25 cm")
STEEL_TIES = rule("4.3.4.3.2", Status.TEXT, "Steel ties are rolled sections, sized by calculation")
INFILLS = rule("4.3.5", Status.TEXT, "Infill panels up to 5 m, 20 m² and a diagonal of 100 thicknesses")

_TALLEST_WITHOUT_POSTS_M = {"B": 12.0, "C": 6.0}
_ADVICE = "Indique las medidas del edificio para el capítulo 4 de la PGS-1."


class Dimension(NamedTuple):
    condition: Condition
    check: Check


class _Limit(NamedTuple):
    """`title` heads the row, and `subject` opens the sentence. `least` is a minimum."""

    key: str
    source: Rule
    title: str
    subject: str
    unit: str
    least: bool = False

    def unknown(self, why: str = "faltan medidas", shown: str = "") -> Dimension:
        text = f"{self.subject} queda sin comprobar: {why}."
        check = Check(f"pgs1.{self.key}", self.source, State.PENDING, text, advice=_ADVICE, justifiable=False)
        return Dimension(Condition(f"{self.title} ({self.source.clause})", None, value=shown), check)

    def against(self, value: float | None, limit: float | None, note: str = "") -> Dimension:
        if value is None or limit is None:
            return self.unknown()
        holds = settled(value) >= settled(limit) if self.least else settled(value) <= settled(limit)
        digits = 8 if brief(value) == brief(limit) and not holds else 4
        found, bound = brief(value, digits), f"{brief(limit, digits)} {self.unit}".strip()
        sign, word = ("<≥"[holds], "mínimo") if self.least else (">≤"[holds], "máximo")
        text = f"{self.subject} es de {f'{found} {self.unit}'.strip()}, y el {word} es de {bound}{note}."
        return Dimension(
            Condition(f"{self.title} ({self.source.clause})", holds, value=f"{found} {sign} {bound}"),
            Check(f"pgs1.{self.key}", self.source, State.of(holds), text, float(value), float(limit)),
        )


# fmt: off
_JOINT = _Limit("joint", JOINTS, "Ancho de la junta, en la dirección más desfavorable", "El ancho de la junta", "cm", least=True)
_BEAMS = _Limit("horizontal_tie_spacing", TIE_GRID, "Separación de los encadenados horizontales, uno por forjado", "La separación de los encadenados horizontales, uno por forjado,", "m")
_HEIGHT = _Limit("height_without_posts", POSTS, "Altura que permite prescindir de encadenados verticales", "Sin contar con encadenados verticales, la altura del edificio", "m")
_CROSS_WALLS = _Limit("cross_wall_spacing", POSTS, "Separación de los muros transversales", "La separación de los muros transversales", "m")
_POSTS = _Limit("vertical_tie_spacing", TIE_GRID, "Separación de los encadenados verticales", "La separación de los encadenados verticales", "m")
_CELL = _Limit("tie_diagonal", TIE_GRID, "Diagonal de la célula, hasta 50 espesores", "La diagonal de la célula de encadenados", "m")
_DEPTH = _Limit("tie_depth", TIE_SECTION, "Canto del encadenado", "El canto del encadenado", "cm", least=True)
_BARS = _Limit("tie_bars", TIE_SECTION, "Barras del encadenado", "El número de barras del encadenado", "", least=True)
_BAR_SIZE = _Limit("tie_bar_diameter", TIE_SECTION, "Diámetro de sus barras", "El diámetro de las barras del encadenado", "mm", least=True)
_STIRRUP_SIZE = _Limit("stirrup_diameter", TIE_SECTION, "Diámetro de sus cercos", "El diámetro de los cercos del encadenado", "mm", least=True)
_STIRRUPS = _Limit("stirrup_spacing", TIE_SECTION, "Separación de sus cercos", "La separación de los cercos del encadenado", "cm")
_SIDE = _Limit("infill_side", INFILLS, "Lado del paño de cerramiento", "El lado mayor del paño de cerramiento", "m")
_AREA = _Limit("infill_area", INFILLS, "Superficie del paño", "La superficie del paño de cerramiento", "m²")
_DIAGONAL = _Limit("infill_diagonal", INFILLS, "Diagonal del paño, hasta 100 espesores", "La diagonal del paño de cerramiento", "m")
# fmt: on


def _declared(key: str, source: Rule, text: str) -> Dimension:
    check = Check(f"pgs1.{key}", source, State.DECLARED, f"{text}.")
    return Dimension(Condition(f"{text} ({source.clause})", True, declared=True), check)


def _times(factor: float, value: float | None) -> float | None:
    return None if value is None else factor * value


def _tie_grid(given: Pgs1, structure: Structure, zone: str) -> Iterator[Dimension]:
    tallest_storey, limit = float(structure.heights_m.max()), _TALLEST_WITHOUT_POSTS_M[zone]
    yield _BEAMS.against(tallest_storey, 5)
    low = (_HEIGHT.against(structure.height_m, limit), _CROSS_WALLS.against(given.cross_wall_spacing_m, limit))
    if given.tie_spacing_m is None or all(found.condition.holds for found in low):
        yield from low
    else:
        yield _POSTS.against(given.tie_spacing_m, 5)
        diagonal = math.hypot(given.tie_spacing_m, tallest_storey)
        yield _CELL.against(diagonal, _times(50, given.wall_thickness_m), ", 50 espesores")


def _tie_section(given: Pgs1) -> Iterator[Dimension]:
    if given.steel_ties:
        yield _declared("steel_ties", STEEL_TIES, "Los encadenados son perfiles laminados, dimensionados por cálculo")
        return
    yield _DEPTH.against(given.tie_depth_cm, 15)
    yield _BARS.against(given.tie_bars, 4)
    yield _BAR_SIZE.against(given.tie_bar_mm, 10)
    yield _STIRRUP_SIZE.against(given.stirrup_mm, 5)
    thickness_cm = _times(100, given.wall_thickness_m)
    stirrups = _STIRRUPS.against(given.stirrup_spacing_cm, min(25, thickness_cm or 25))
    yield (
        _STIRRUPS.unknown("no consta el espesor del muro")
        if stirrups.condition.holds and not thickness_cm
        else stirrups
    )


def _infills(given: Pgs1) -> Iterator[Dimension]:
    length, height = given.infill_length_m, given.infill_height_m
    if given.no_infills and not (length or height):
        yield _declared("no_infills", INFILLS, "El edificio no tiene paños de fábrica en un entramado")
        return
    side, area, diagonal = (
        (max(length, height), length * height, math.hypot(length, height)) if length and height else (None,) * 3
    )
    yield _SIDE.against(side, 5)
    yield _AREA.against(area, 20)
    yield _DIAGONAL.against(diagonal, _times(100, given.infill_thickness_m), ", 100 espesores")


def _joint(given: Pgs1, directions: Sequence[Forces]) -> Dimension:
    """With the next block unknown, only a joint too narrow for this one alone fails."""
    width, needed = given.joint_width_cm, max(forces.joint.value for forces in directions)
    if given.no_joints and width is None:
        return _declared("joint", JOINTS, "El edificio es un solo bloque, sin juntas con otros")
    if given.neighbour_displacement_cm is not None:
        return _JOINT.against(width, needed)
    twin = _JOINT.against(width, needed, ", supuesto igual el bloque contiguo")
    if twin.condition.holds is not False:
        return twin
    least = max(2, *(2 * forces.displacement.value for forces in directions))
    alone = _JOINT.against(width, least, ", aun sin contar el bloque contiguo")
    return _JOINT.unknown(*["depende del bloque contiguo"] * 2) if alone.condition.holds else alone


def _material(material: WallMaterial | None) -> Dimension:
    title = "Los muros no son de adobe ni de tapial (4.3.2)"
    check = Check(
        "pgs1.wall_material", EARTH_WALLS, State.PENDING, "No consta el material de los muros.", justifiable=False
    )
    if material is None:
        return Dimension(Condition(title, None, True), replace(check, advice="Indique el material de los muros."))
    allowed, name = material not in (WallMaterial.ADOBE, WallMaterial.RAMMED_EARTH), material.label.lower()
    text = f"Los muros son de {name}, " + (
        "y no de adobe ni de tapial." if allowed else "proscrito en las zonas B y C."
    )
    return Dimension(Condition(title, allowed, True, name), replace(check, state=State.of(allowed), text=text))


def dimensions(building: Building, structure: Structure, zone: str, directions: Sequence[Forces]) -> list[Dimension]:
    """Chapter 4 binds in zones B and C only. A measure that was typed is checked, whatever is declared."""
    given = building.pgs1
    if given is None or zone == "A":
        return []
    walls = [*_tie_grid(given, structure, zone), *_tie_section(given)] if building.is_masonry else _infills(given)
    material = [_material(building.wall_material)] if building.is_masonry or building.wall_material else []
    return [_joint(given, directions), *walls, *material]
