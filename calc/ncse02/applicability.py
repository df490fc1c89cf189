"""Whether the norm is compulsory, and what it then forbids (1.2.3)."""

from dataclasses import dataclass

from calc.building import Building, Importance, WallMaterial
from calc.findings import Condition, Level, Notice
from calc.inputs.base import require
from calc.ncse02 import rule
from calc.ncse02.site import SOIL_COEFFICIENTS, SiteValues, seismic_action
from calc.numbers import as_given, beside, settled
from calc.prose import counted
from calc.rules import Status

IMPORTANCE = rule("1.2.2", Status.SECONDARY, "The three classes of importance")
OBLIGATION = rule(
    "1.2.3", Status.SECONDARY, "Exemptions: moderate importance, ab < 0.04 g, braced frames with ab < 0.08 g"
)
MASONRY = rule("1.2.3", Status.SECONDARY, "Banned materials; masonry up to 4 storeys from ab = 0.08 g, 2 from 0.12 g")
UNSTABLE_GROUND = rule("1.2.3", Status.SECONDARY, "From ab = 0.04 g, potentially unstable ground must be considered")
BASEMENTS = rule(
    "1.2.3", Status.CHOICE, "The seven-storey catch counts storeys above ground; a warning if basements tip it"
)
MASONRY_ON_AC = rule("4.4.1", Status.PENDING, "Masonry up to 4 storeys from ac = 0.08 g, 2 above 0.12 g")

_BANNED = (WallMaterial.DRY_STONE, WallMaterial.ADOBE, WallMaterial.RAMMED_EARTH)
_MOST_BRACED_STOREYS = 7


@dataclass(frozen=True)
class Applicability:
    """`exemptions` are the conditions weighed, in order; `limits` are those on masonry."""

    required: bool
    reason: str
    exemptions: tuple[Condition, ...]
    limits: tuple[Condition, ...] = ()
    notices: tuple[Notice, ...] = ()


def _braced_exemption(
    building: Building, site: SiteValues, conditions: list[Condition], notices: list[Notice]
) -> tuple[bool, str]:
    """The catch of more than seven storeys with ac ≥ 0.08 g. Asks only for what decides it."""
    assert site.ab and site.k and site.rho
    exempt = "Construcción de importancia normal con pórticos bien arriostrados entre sí en todas las direcciones y a_b < 0,08 g"
    worst = site.action or seismic_action(site.ab, site.k, site.rho, max(SOIL_COEFFICIENTS.values()))
    ac, count = settled(worst.ac.value), len(building.storeys)
    shown = f"a_c {'=' if site.action else '≤'} {beside(ac, 0.08, 4)} g" + (
        "" if site.action else " en cualquier terreno"
    )
    if ac < 0.08:
        conditions.append(Condition("a_c < 0,08 g, sea cual sea el número de plantas", True, value=shown))
        return False, f"{exempt}; además, a_c < 0,08 g."
    require(building, ("storeys",), why="la exención depende de que no haya más de siete")
    low = count <= _MOST_BRACED_STOREYS
    if not low and site.action is None:
        require(building, ("site", "soil"), why="con más de siete plantas la exención depende de ac")
    value = counted(count, "planta") + ("" if low else f"; {shown}")
    conditions.append(Condition("No más de siete plantas, o a_c < 0,08 g", low, value=value))
    if not low:
        return (
            True,
            "Aunque los pórticos estén bien arriostrados, el edificio tiene más de siete plantas y a_c ≥ 0,08 g.",
        )
    if count + building.basements > _MOST_BRACED_STOREYS:
        text = "Se cuentan solo las plantas sobre rasante. Con los sótanos serían más de siete, y con a_c ≥ 0,08 g la norma obligaría."
        notices.append(Notice(Level.WARNING, text, BASEMENTS))
    return False, f"{exempt}; no tiene más de siete plantas."


def _obligation(
    building: Building, site: SiteValues, conditions: list[Condition], notices: list[Notice]
) -> tuple[bool, str]:
    assert building.importance
    importance = building.importance.label.lower()
    moderate = building.importance is Importance.MODERATE
    conditions.append(Condition("Construcción de importancia moderada", moderate, declared=True, value=importance))
    if moderate:
        return False, "La construcción es de importancia moderada."
    ab = settled(site.ab or 0.0)
    shown = f"a_b = {as_given(ab, 2)} g" if site.ab else "no figura en el Anejo 1"
    conditions.append(Condition("a_b < 0,04 g", ab < 0.04, value=shown))
    if ab < 0.04:
        return False, "La aceleración sísmica básica a_b es inferior a 0,04 g."
    if building.importance is Importance.SPECIAL:
        return True, "La construcción es de importancia especial y a_b ≥ 0,04 g."
    conditions.append(Condition("Importancia normal y a_b < 0,08 g", ab < 0.08, value=shown))
    if ab >= 0.08:
        return True, "La construcción es de importancia normal y a_b ≥ 0,08 g."
    braced, walls = building.well_braced and not building.is_masonry, building.is_masonry
    text = "Pórticos bien arriostrados entre sí en todas las direcciones"
    conditions.append(Condition(text, braced, declared=not walls, value="muros de fábrica" * walls))
    if braced:
        return _braced_exemption(building, site, conditions, notices)
    if walls:
        return True, "La construcción es de importancia normal, a_b ≥ 0,04 g y su estructura es de muros de fábrica."
    return True, "La construcción es de importancia normal, a_b ≥ 0,04 g y no se declaran pórticos bien arriostrados."


def _masonry_limits(building: Building, site: SiteValues, notices: list[Notice]) -> list[Condition]:
    limits, material = [], building.wall_material
    if material in _BANNED:
        text = f"La norma prohíbe las estructuras de {material.label.lower()} donde es de aplicación."
        notices.append(Notice(Level.FAILURE, text, MASONRY))
    if material:
        text = "La estructura no es de mampostería en seco, adobe ni tapial"
        limits.append(Condition(text, material not in _BANNED, declared=True, value=material.label.lower()))
    if not building.is_masonry or not building.storeys:
        return limits
    if material is None:
        text = "No consta el material de los muros; la mampostería en seco, el adobe y el tapial están prohibidos."
        notices.append(Notice(Level.MISSING, text, MASONRY))
    ab, count = settled(site.ab or 0.0), len(building.storeys)
    most, band = (2, "a_b ≥ 0,12 g") if ab >= 0.12 else (4, "0,08 g ≤ a_b < 0,12 g")
    if ab >= 0.08:
        limits.append(
            Condition(f"Fábrica con {band}: {most} alturas como máximo", count <= most, value=counted(count, "planta"))
        )
    ac = settled(site.action.ac.value) if site.action else 0.0
    most_on_ac = 2 if ac > 0.12 else 4
    if ab >= 0.08 and count > most:
        text = f"Con {band} la fábrica no puede pasar de {most} alturas, y el edificio tiene {count}."
        notices.append(Notice(Level.FAILURE, text, MASONRY))
    elif ac >= 0.08 and count > most_on_ac:
        text = f"Con esta a_c, el capítulo 4 podría limitar la fábrica a {most_on_ac} alturas, y el edificio tiene {count}."
        notices.append(Notice(Level.WARNING, text, MASONRY_ON_AC))
    return limits


def applicability(building: Building, site: SiteValues) -> Applicability:
    conditions: list[Condition] = []
    notices: list[Notice] = []
    required, reason = _obligation(building, site, conditions, notices)
    limits = _masonry_limits(building, site, notices) if required else []
    return Applicability(required, reason, tuple(conditions), tuple(limits), tuple(notices))
