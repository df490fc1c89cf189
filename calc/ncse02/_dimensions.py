"""The rules of chapter 4 that the data can settle. Each check names the member that comes closest to failing."""

from collections.abc import Callable, Iterator, Sequence

from calc.building import Building, WallMaterial
from calc.findings import Check, Criterion, Finding, State
from calc.inputs.base import Axis
from calc.inputs.construction import FoundationType
from calc.ncse02 import rule
from calc.ncse02._fabric import Member, concrete_beams, concrete_columns, planes_along, structural_traits, walls
from calc.numbers import Array, beside, brief, settled
from calc.prose import literal
from calc.rules import Rule, Status

MASSES = rule(
    "4.2.2", Status.TEXT, "From ac = 0.12 g, a storey's mass is within 15 % of its neighbours', 50 % of the mean"
)
LIGHT_TOP = rule("4.2.2", Status.CHOICE, "A roof, or a top storey, lighter than the one below does not break the rule")
LAYOUT = rule("4.2.3", Status.TEXT, "Stiff elements in two directions; redundancy from ac = 0.16 g")
STIFF_ONE_WAY = rule("4.2.3", Status.CHOICE, "Walls or braces may run one way only, where frames resist the other")
FOUNDATIONS = rule("4.3.1", Status.TEXT, "No mix of shallow and deep foundations")
MASONRY_WALLS = rule("4.4.1", Status.TEXT, "Walls both ways; their least thickness, and a height of 20 thicknesses")
BEAMS = rule("4.5.2.1", Status.TEXT, "Beams of 20 cm for μ = 3; of 25 cm, and narrower than the columns, for μ = 4")
COLUMNS = rule("4.5.3.1", Status.TEXT, "Columns of 25 cm from ac = 0.12 g, and of 30 cm from 0.16 g")
WALLS = rule("4.5.5", Status.TEXT, "From ac = 0.16 g or μ = 3, walls of 15 cm, and over 1/20 of their length")
STEEL_JOINTS = rule("4.6.3", Status.TEXT, "Full-strength joints from μ = 2")

_OUTER_MASONRY_M = {WallMaterial.BLOCK: 0.18, WallMaterial.BRICK: 0.24}
_A_STAIR_HEAD = 0.5


def _size(key: str, source: Rule, what: str, size_m: float, least_m: float, *, strict: bool = False) -> Check:
    size, least = settled(100 * size_m), settled(100 * least_m)
    holds = size > least if strict else size >= least
    text = f"{what} es de {brief(size)} cm, y debe {'pasar de' if strict else 'llegar a'} {brief(least)} cm."
    return Check(key, source, State.of(holds), text, size, least)


def _tightest(members: Sequence[Member], least_m: Callable[[Member], float]) -> tuple[Member, float]:
    member = min(members, key=lambda each: settled(each.width_m / least_m(each)))
    return member, least_m(member)


def _weighed(building: Building, weights_kn: Array) -> list[float]:
    """Without a lighter top: the roof, and what stands on it unmarked and weighs under half as much."""
    weights = weights_kn[: building.storey_count].tolist()
    if len(weights) > 1 and settled(weights[-1] / weights[-2]) < _A_STAIR_HEAD:
        weights.pop()
    if len(weights) > 1 and weights[-1] < weights[-2]:
        weights.pop()
    return weights


def _masses(building: Building, weights_kn: Array) -> Iterator[Finding]:
    weights, names = _weighed(building, weights_kn), building.storey_names
    if aside := ", sin contar la cubierta" * (len(weights) < building.storey_count):
        text = "Una cubierta más ligera que la planta inferior no cuenta al comparar las masas de las plantas."
        yield Criterion(text, LIGHT_TOP)
    if len(weights) == 1:
        return
    neighbours = [min(weights[max(0, at - 1) : at + 2]) for at in range(len(weights))]
    means = [sum(weights) / len(weights)] * len(weights)
    for key, bases, most, words in (("step", neighbours, 15, "una contigua"), ("mean", means, 50, "la media")):
        excess, at = max(
            (settled(100 * w / base) - 100, -at) for at, (w, base) in enumerate(zip(weights, bases, strict=True))
        )
        text = f"Ninguna planta pesa un {most} % más que {words}{aside}."
        if not (holds := settled(excess) <= most):
            text = (
                f"«{literal(names[-at])}» pesa un {beside(excess, most, 0)} % más que {words}, y se admite el {most} %."
            )
        yield Check(f"masses-{key}", MASSES, State.of(holds), text, excess, most)


def _layout(building: Building, ac: float) -> Iterator[Finding]:
    stiff = [axis for axis in Axis if structural_traits(building, axis) & {"concrete_walls", "braces", "masonry"}]
    if len(stiff) == 1 and not building.is_masonry:
        text = f"Solo hay elementos de gran rigidez en {stiff[0].label}; en {stiff[0].across.label} la resistencia se confía a los pórticos."
        yield Criterion(text, STIFF_ONE_WAY)
    for axis in Axis:
        if ac >= 0.16 and len(planes := planes_along(building, axis)) == 1:
            text = (
                f"En {axis.label} solo resiste {planes[0][0]}, y con a_c ≥ 0,16 g los elementos deben ser redundantes."
            )
            yield Check(f"redundancy-{axis}", LAYOUT, State.FAILED, text)
    if building.construction.foundation is FoundationType.MIXED:
        yield Check("foundation", FOUNDATIONS, State.FAILED, "Se mezclan cimentaciones superficiales y profundas.")


def _is_outer(building: Building, wall: Member) -> bool:
    assert wall.plane.direction and wall.plane.position_m is not None
    width = building.along(wall.plane.direction.across).length_m or 0.0
    return settled(min(wall.plane.position_m, width - wall.plane.position_m)) <= wall.width_m


def _masonry(building: Building, ac: float) -> Iterator[Check]:
    if bare := [a for a in Axis if not building.is_masonry_along(a) and not walls(building, a)]:
        text = f"La estructura es de fábrica, y no tiene muros resistentes en {bare[0].label}."
        yield Check("masonry-both-ways", MASONRY_WALLS, State.FAILED, text)
    if not (typed := walls(building, *Axis, masonry=True)):
        return
    strong = _OUTER_MASONRY_M.get(building.wall_material or WallMaterial.BRICK, 0.24)
    outer, inner = (strong, 0.14) if ac >= 0.12 else (0.14, 0.12)
    wall, least = _tightest(typed, lambda each: outer if _is_outer(building, each) else inner)
    what = f"El espesor del muro {'exterior' if _is_outer(building, wall) else 'interior'} {wall.name}"
    yield _size("masonry-thickness", MASONRY_WALLS, what, wall.width_m, least)
    if ac >= 0.08:
        heights = [storey.height_m or 0.0 for storey in building.storeys]
        wall, least = _tightest(typed, lambda each: max(heights[: each.plane.top_storey]) / 20)
        yield _size(
            "masonry-slenderness",
            MASONRY_WALLS,
            f"Frente a la altura de planta, el espesor de {wall.name}",
            wall.width_m,
            least,
        )


def _beams(building: Building, axis: Axis, mu: int) -> Iterator[Check]:
    if mu < 3 or not (beams := concrete_beams(building, axis)):
        return
    beam, least = _tightest(beams, lambda _: 0.25 if mu == 4 else 0.20)
    yield _size(f"beam-width-{axis}", BEAMS, f"Con μ = {mu}, el ancho de las vigas de {beam.name}", beam.width_m, least)
    margins = [
        (settled(column.width_m - girder.width_m), name, column.width_m, girder.width_m)
        for name, plane in planes_along(building, axis)
        for at in range(plane.top_storey or len(building.storeys))
        if mu == 4 and plane.columns and plane.beams and not plane.pinned_beams
        for column, girder in [(plane.columns[at % len(plane.columns)], plane.beams[at % len(plane.beams)])]
        if column.width_m and girder.width_m
    ]
    if margins:
        _, name, column_m, beam_m = min(margins)
        what = f"Con μ = 4, frente al de sus vigas, el ancho de los pilares de {name}"
        yield _size(f"beam-narrower-{axis}", BEAMS, what, column_m, beam_m, strict=True)


def _walls(building: Building, axis: Axis) -> Iterator[Check]:
    if typed := walls(building, axis):
        wall, least = _tightest(typed, lambda each: max(0.15, each.depth_m / 20))
        what = f"El espesor de la pantalla {wall.name}, de {brief(wall.depth_m)} m de longitud,"
        yield _size(
            f"wall-thickness-{axis}", WALLS, what, wall.width_m, least, strict=settled(wall.depth_m / 20) >= 0.15
        )


def dimension_findings(building: Building, ac: float, weights_kn: Array) -> Iterator[Finding]:
    ac, joints = settled(ac), building.construction.steel_joints
    if ac >= 0.12:
        yield from _masses(building, weights_kn)
    yield from _layout(building, ac)
    if building.is_masonry:
        yield from _masonry(building, ac)
    if ac >= 0.12 and (columns := concrete_columns(building, *Axis)):
        side, name = min((min(column.width_m, column.depth_m), column.name) for column in columns)
        yield _size(
            "column-side", COLUMNS, f"El menor lado de un pilar, en {name},", side, 0.30 if ac >= 0.16 else 0.25
        )
    for axis in Axis:
        mu = building.along(axis).ductility or 1
        yield from _beams(building, axis, mu)
        if ac >= 0.16 or mu >= 3:
            yield from _walls(building, axis)
        if joints and mu >= 2 and "steel" in structural_traits(building, axis):
            text = f"Con μ ≥ 2 las uniones de acero deben ser de resistencia total, y son {joints.label.lower()}."
            yield Check("steel-joints", STEEL_JOINTS, State.of(joints.is_full_strength, declared=True), text)
