"""Sway in both directions, with what the reader must be told."""

from collections.abc import Iterator
from dataclasses import dataclass

from calc.building import Building, System
from calc.findings import Level, Notice
from calc.inputs.base import Axis
from calc.inputs.planes import Cracking
from calc.structure.checks import free_to_turn, has_planes_both_ways
from calc.structure.model import Structure
from calc.sway.bracing import LOWER_MODULUS, bracing
from calc.sway.concrete import NOMINAL_STIFFNESS, SHORTCUT
from calc.sway.criteria import MODEL_VERDICT, DirectionSway, Key, direction_sway
from calc.sway.drift import DRIFT
from calc.sway.loads import ALL_AT_ONCE, VerticalLoads, vertical_loads
from calc.sway.wind import PRESSURE, TRIBUTARY, WindForces, wind_forces


@dataclass(frozen=True, eq=False)
class Sway:
    """`asked` is false when all there is to say is a stiffness typed for the earthquake."""

    loads: VerticalLoads
    wind: dict[Axis, WindForces]
    directions: dict[Axis, DirectionSway]
    asked: bool


def is_asked(building: Building) -> bool:
    """Whether something was typed that serves only the sway check."""
    by_storey = any(s.design_load_kn or s.service_load_kn or s.wind_x_kn or s.wind_y_kn for s in building.storeys)
    return bool(by_storey or building.wind or any(building.along(axis).bracing_inertia_m4 for axis in Axis))


def assess_sway(building: Building, structure: Structure) -> Sway:
    loads, wind, directions = vertical_loads(building), wind_forces(building, structure), {}
    for axis in Axis:
        if found := bracing(building, structure, axis):
            forces = wind[axis].forces_kn if axis in wind else None
            directions[axis] = direction_sway(building, structure, found, loads, forces, axis)
    by_the_way = bool(directions) and loads.design_kn is not None and building.system is not System.MASONRY
    return Sway(loads, wind, directions, is_asked(building) or by_the_way)


def _doubts(building: Building, axis: Axis, sway: DirectionSway) -> Iterator[Notice]:
    """Reasons not to rest on a verdict of non-sway."""
    where, direction, criteria = f"en {axis.label}", building.along(axis), sway.criteria
    planes = [plane for plane in building.planes if plane.direction is axis]
    if not has_planes_both_ways(building) and not building.bracing_conditions:
        text = "El veredicto de intraslacionalidad depende de unas condiciones que el proyectista no ha declarado, entre ellas que no gobierne la torsión."
        yield Notice(Level.MISSING, text, SHORTCUT)
    if has_planes_both_ways(building) and free_to_turn(building):
        text = "En el modelo nada impide que la planta gire, así que el pandeo por torsión queda sin comprobar. Un núcleo cerrado se modela con sus cuatro paredes."
        yield Notice(Level.MISSING, text, SHORTCUT)
    if not sway.bracing.modelled and not (criteria[Key.BUCKLING].non_sway and criteria[Key.P_DELTA].non_sway):
        cause = "" if sway.conditions[-1].holds else ", y las plantas no añaden cargas parecidas, como pide la fórmula"
        text = f"El cálculo exacto del voladizo no confirma {where} el veredicto: da α_cr < 10 o más de un 10 % de segundo orden{cause}."
        yield Notice(Level.FAILURE if cause else Level.WARNING, text, SHORTCUT)
    typed = direction.bracing_inertia_m4 or direction.shear_stiffness_kn
    if sway.bracing.modelled and typed and not (Key.APPENDIX_H in criteria and criteria[Key.APPENDIX_H].non_sway):
        text = f"El veredicto {where} sale de los pórticos, pantallas o rigideces de planta, y los valores dados de ΣI o ΣS no lo confirman. Deje los que sean ciertos."
        yield Notice(Level.MISSING, text)
    if sway.bracing.steel and any(plane.thickness_m for plane in planes):
        text = f"El veredicto {where} toma toda la rigidez, como en acero, pero arriostran pantallas de hormigón, que fisuran. Elija el tipo de estructura con pantallas."
        yield Notice(Level.MISSING, text)
    if (
        direction.uncracked
        and not sway.bracing.steel
        and (building.cracking != Cracking() or not sway.bracing.inertia_m4)
    ):
        text = f"El veredicto {where} supone que nada fisura en ELU, lo que es raro en pórticos y no casa con dar factores de fisuración."
        yield Notice(Level.WARNING, text, SHORTCUT)


def _direction_notices(building: Building, axis: Axis, sway: DirectionSway) -> Iterator[Notice]:
    where, governing = f"en {axis.label}", sway.criteria.get(sway.governing)
    rule = governing.rule if governing else None
    if sway.unstable:
        yield Notice(Level.FAILURE, f"La estructura es inestable {where} bajo las cargas verticales de cálculo.", rule)
    elif sway.non_sway is False and not building.second_order_included:
        text = f"La estructura es traslacional {where}: su cálculo debe incluir los efectos de segundo orden."
        yield Notice(Level.FAILURE, text, rule)
    elif sway.magnification and not sway.magnification.factor:
        text = f"La estructura está tan cerca del pandeo {where} que no cabe amplificar las fuerzas: exige un análisis completo de segundo orden."
        yield Notice(Level.WARNING, text, rule)
    if sway.non_sway:
        yield from _doubts(building, axis, sway)
    if sway.non_sway and (storey := sway.criteria.get(Key.STEEL_STOREY)) and not storey.non_sway:
        yield Notice(
            Level.WARNING,
            f"Por el CTE la estructura sería traslacional {where}: r > 0,1 en alguna planta.",
            storey.rule,
        )
    if sway.drift and not (sway.drift.total_holds and sway.drift.local_holds):
        yield Notice(Level.FAILURE, f"El desplome bajo el viento {where} supera el admisible.", DRIFT)
    if sway.magnification and not sway.bracing.steel and building.creep_ratio is None:
        text = "Al amplificar las fuerzas se toma φ_ef = 0, porque el viento no es cuasipermanente; no vale si la carga vertical produce desplome."
        yield Notice(Level.CRITERION, text, NOMINAL_STIFFNESS)
    if sway.bracing.modelled and not sway.bracing.steel and sway.stability:
        text = "La carga crítica F_V,B del apéndice H es la del modelo plano, con la rigidez de H.3 en todos sus elementos."
        yield Notice(Level.CRITERION, text, MODEL_VERDICT)
    if sway.bracing.inertia_m4 and building.elastic_modulus_mpa:
        yield Notice(
            Level.CRITERION, "En la fórmula 5.18, E_cm es el menor entre el de la norma y el tecleado.", LOWER_MODULUS
        )


def review_sway(building: Building, sway: Sway, height_m: float) -> Iterator[Notice]:
    if not sway.asked:
        return
    if sway.loads.design_kn is None and sway.directions:
        yield Notice(
            Level.MISSING,
            "Faltan las cargas de cálculo de las plantas para decidir si la estructura es intraslacional.",
        )
    if unknown := [axis.label for axis in Axis if axis not in sway.directions]:
        text = f"La traslacionalidad no se ha comprobado en {' ni en '.join(unknown)}: falta la inercia ΣI o la rigidez de la estructura."
        yield Notice(Level.MISSING, text)
    if building.system is System.CONCRETE_FRAMES and any(building.along(axis).bracing_inertia_m4 for axis in Axis):
        text = "Se da una inercia ΣI en una estructura de pórticos sin pantallas. Las fórmulas solo valen para pantallas y núcleos, no para la suma de los pilares."
        yield Notice(Level.WARNING, text, SHORTCUT)
    if building.system in (System.MASONRY, System.OTHER, None) and any(
        d.bracing.modelled for d in sway.directions.values()
    ):
        yield Notice(
            Level.WARNING,
            "Los criterios de traslacionalidad aplicados son los del hormigón; si la estructura no lo es, solo orientan.",
        )
    for axis, direction in sway.directions.items():
        yield from _direction_notices(building, axis, direction)
    if workings := [forces.working for forces in sway.wind.values() if forces.working]:
        if height_m > 200 or any(working.slenderness.value > 6 for working in workings):
            text = "El viento del CTE no cubre esbelteces mayores que 6 ni alturas de más de 200 m; sus fuerzas solo orientan."
            yield Notice(Level.MISSING, text, PRESSURE)
        text = "Cada forjado recibe el viento de media planta por debajo y media por encima, sin excentricidad; se supone una altitud de hasta 2000 m."
        yield Notice(Level.CRITERION, text, TRIBUTARY)
    if sway.loads.derived:
        text = (
            "La carga de cálculo es 1,35·G + 1,50·Q, con todas las variables enteras y a la vez; la de servicio, G + Q."
        )
        yield Notice(Level.CRITERION, text, ALL_AT_ONCE)
