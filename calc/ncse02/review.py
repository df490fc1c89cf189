"""What a reader must be told about a seismic result: doubts, failures and the criteria adopted."""

from collections.abc import Iterator

from calc.building import DUCTILITY_NAMES, Building, CombinationRule, Method, System
from calc.findings import Level, Notice
from calc.inputs.base import Axis
from calc.inputs.planes import PlaneKind
from calc.ncse02 import rule
from calc.ncse02.deformation import JOINTS, SECOND_ORDER
from calc.ncse02.modal import CLOSE_MODES, combination_rule
from calc.ncse02.period import PERIOD
from calc.ncse02.regularity import PLANE_MODELS, SIMPLIFIED, TORSION_CENTRE, Regularity
from calc.ncse02.seismic import DirectionResult, Seismic
from calc.ncse02.simplified import FEW_STOREYS, mode_count
from calc.ncse02.spectrum import SOFT_SOIL_EVERYWHERE
from calc.ncse02.torsion import SHARES, TORSION_FACTOR
from calc.numbers import fixed
from calc.prose import listing
from calc.rules import Status

DUCTILITY = rule("3.7.3.1", Status.PENDING, "Which structures may take each μ, and the damping of table 3.1")

_STRUCTURES_OF_DUCTILITY = (
    (4, "Pórticos de nudos rígidos y dúctiles, con vigas de canto; pantallas y núcleos toman menos de la mitad de la fuerza."),
    (3, "Pantallas no acopladas con vigas de canto, o cruces de acero a tracción."),
    (2, "Vigas planas, losas y reticulares; péndulos invertidos; triangulaciones en V."),
    (1, "Muros de fábrica; triangulaciones en K; naves de cerchas; prefabricados sin uniones dúctiles."),
)  # fmt: skip
DUCTILITY_GUIDE = tuple((mu, DUCTILITY_NAMES[mu - 1], text) for mu, text in _STRUCTURES_OF_DUCTILITY)
DAMPING_GUIDE = (
    (4, "Hormigón armado o acero, con plantas diáfanas."),
    (5, "Hormigón armado o acero, con plantas compartimentadas."),
    (6, "Muros y estructuras parecidas."),
)
_HIGHEST_DUCTILITY = {System.MASONRY: 1, System.CONCRETE_WALLS: 3, System.STEEL_BRACED: 3}


def _where(axes: list[Axis]) -> str:
    return "en " + " e ".join(axis.label for axis in axes)


def _second_order(building: Building, seismic: Seismic) -> Iterator[Notice]:
    checks = {axis: result.second_order for axis, result in seismic.directions.items()}
    if unstable := [axis for axis, check in checks.items() if check and check.theta >= 1]:
        yield Notice(
            Level.FAILURE, f"La estructura es inestable bajo el sismo {_where(unstable)}: θ ≥ 1.", SECOND_ORDER
        )
    if building.second_order_included:
        if touchy := [axis for axis, check in checks.items() if check and 0.3 < check.theta < 1]:
            text = f"Con θ > 0,3 {_where(touchy)} la estructura es muy sensible al segundo orden; conviene rigidizarla aunque el cálculo lo incluya."
            yield Notice(Level.WARNING, text)
        return
    if matter := [axis for axis, check in checks.items() if check and not check.negligible]:
        text = f"Los efectos de segundo orden bajo el sismo no son despreciables {_where(matter)}: el cálculo de la estructura debe incluirlos."
        yield Notice(Level.FAILURE, text, SECOND_ORDER)
    if any(check is None for check in checks.values()):
        text = "Sin la rigidez de la estructura no se han podido comprobar los efectos de segundo orden."
        yield Notice(Level.MISSING, text, SECOND_ORDER)


def _torsion(building: Building, seismic: Seismic, regularity: Regularity) -> Iterator[Notice]:
    if seismic.method is Method.MODAL and not regularity.plane_models_allowed:
        last = regularity.conditions[-1]
        cause = (
            "el edificio no se ha declarado regular" if last.declared or last.holds else f"aquí llega al {last.value}"
        )
        text = f"Los modelos planos exigen una planta regular y una excentricidad inferior al 10 %, y {cause}. Procede el modelo espacial"
        text += (
            ", que se elige entre las opciones de los acelerogramas." if building.method is Method.TIME_HISTORY else "."
        )
        yield Notice(Level.FAILURE, text, PLANE_MODELS)
    if seismic.method is Method.SIMPLIFIED and not regularity.plane_models_allowed:
        text = "El método simplificado se admite por no pasar de cuatro plantas, pero un edificio no regular exige un estudio especial de la torsión."
        yield Notice(Level.MISSING, text, TORSION_FACTOR)
    if seismic.method is not Method.SPATIAL:
        shares = {axis: result.response.shares for axis, result in seismic.directions.items()}
        if aligned := [axis for axis, found in shares.items() if found and found[0].gammas is None]:
            text = f"Los planos {_where(aligned)} están, en alguna planta, en una sola línea, y γ_a no se puede aplicar; estudie la torsión con el modelo espacial."
            yield Notice(Level.MISSING, text, TORSION_FACTOR)
        if any(shares.values()):
            text = "El cortante se reparte entre los planos imponiéndoles los mismos desplazamientos en cada forjado."
            yield Notice(Level.CRITERION, text, SHARES)
    if regularity.eccentricities:
        text = "El centro de torsión pondera cada plano con su rigidez de planta bajo una carga triangular."
        yield Notice(Level.CRITERION, text, TORSION_CENTRE)


def _period(building: Building, method: Method, axis: Axis, result: DirectionResult) -> Iterator[Notice]:
    used, typed, count = result.main_period_s, building.along(axis).period_s, len(building.storeys)
    shown = f"{fixed(used, 3)} s"
    if typed and method is not Method.SIMPLIFIED:
        text = f"El periodo tecleado en {axis.label} no se usa: este método calcula el suyo, {shown}."
        yield Notice(Level.WARNING, text)
    if (typed or method is not Method.SIMPLIFIED) and not 0.008 * count <= used <= 0.6 + 0.3 * count:
        text = f"Un periodo de {shown} en {axis.label} es insólito para este número de plantas; compruebe las unidades."
        yield Notice(Level.WARNING, text)
    if method is Method.SIMPLIFIED and mode_count(used) > count:
        yield Notice(Level.CRITERION, "No se toman más modos que plantas.", FEW_STOREYS)
    if result.model and building.along(axis).base_stiffness_knm_rad:
        text = "El giro de la base solo entra en la traslacionalidad. El cálculo sísmico supone empotramiento, y sus desplazamientos y juntas se quedan cortos."
        yield Notice(Level.MISSING, text)
    if method is Method.SIMPLIFIED and result.model:
        computed = float(result.model.modes.periods_s[0])
        if not 0.5 <= computed / used <= 2:
            text = f"En {axis.label}, las rigideces dan un periodo de {fixed(computed, 3)} s, lejos del usado, {shown}. Revíselas, o use el análisis modal."
            yield Notice(Level.WARNING, text, PERIOD)


def _ductility(building: Building, seismic: Seismic) -> Iterator[Notice]:
    def highest(axis: Axis) -> int:
        slabs = any(plane.kind is PlaneKind.FLAT_SLAB and plane.direction is axis for plane in building.planes)
        return min(2 if slabs else 4, _HIGHEST_DUCTILITY.get(building.system or System.OTHER, 4))

    if over := [axis for axis, result in seismic.directions.items() if result.response.ductility > highest(axis)]:
        usual = listing(sorted({f"μ = {highest(axis)}" for axis in over}))
        text = f"La ductilidad adoptada {_where(over)} supera la habitual de este tipo de estructura, {usual}; debe justificarse."
        yield Notice(Level.WARNING, text, DUCTILITY)
    if not 2 <= building.damping_percent <= 7:
        yield Notice(
            Level.WARNING, "El amortiguamiento queda lejos del habitual, de 4 a 6 %; debe justificarse.", DUCTILITY
        )


def _declared_regular(building: Building, seismic: Seismic) -> Iterator[Notice]:
    """The norm puts no figure on «abrupt», so these only warn."""
    responses = [result.response for result in seismic.directions.values()]
    stiffness = [r.shears_kn / r.drifts_m for r in responses if r.drifts_m is not None]
    doubts = {
        "alguna planta no tiene ni la mitad de la rigidez de la superior": any(
            (2 * k[:-1] < k[1:]).any() for k in stiffness
        ),
        "hay planos que no llegan a la cubierta": any(
            (p.top_storey or 999) < len(building.storeys) for p in building.planes
        ),
        "hay centros de masas lejos del centro de la planta": not building.planes
        and any(
            abs(at / (size or 1) - 0.5) > 0.1
            for storey in building.storeys
            for at, size in zip(storey.centre_m or (), (building.x.length_m, building.y.length_m), strict=False)
        ),
    }
    if building.regular and (found := [text for text, holds in doubts.items() if holds]):
        yield Notice(Level.WARNING, f"El edificio se declara regular, pero {listing(found)}.", SIMPLIFIED)


def review(building: Building, seismic: Seismic, regularity: Regularity) -> Iterator[Notice]:
    yield from _second_order(building, seismic)
    yield from _torsion(building, seismic, regularity)
    yield from _declared_regular(building, seismic)
    yield from _ductility(building, seismic)
    for axis, result in seismic.directions.items():
        yield from _period(building, seismic.method, axis, result)
    if any(result.separation is None for result in seismic.directions.values()):
        text = (
            "Con más de diez plantas, el ancho de las juntas necesita la rigidez de la estructura; no se ha calculado."
        )
        yield Notice(Level.WARNING, text, JOINTS)
    if seismic.spectrum.soft_soil:
        text = "Con C > 1,8 se mantiene α = 2,5 más allá de T_B, sea cual sea el método."
        yield Notice(Level.CRITERION, text, SOFT_SOIL_EVERYWHERE)
    spatial = seismic.method is Method.SPATIAL
    if seismic.method is not Method.SIMPLIFIED and combination_rule(building, spatial=spatial) is CombinationRule.SRSS:
        text = "Dos modos son próximos si sus periodos difieren menos del 10 % del mayor; se miran por parejas."
        yield Notice(Level.CRITERION, text, CLOSE_MODES)
