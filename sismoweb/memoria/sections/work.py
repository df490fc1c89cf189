"""A work that is not a building, under PGS-1 (1968)."""

from collections.abc import Iterator

from calc.inputs.works import RouteInterest
from calc.numbers import brief
from calc.pgs1._obligation import MAJOR_ROUTES, route_interest
from calc.pgs1._zones import BORDER
from calc.pgs1.intensity import degree_name
from calc.pgs1.works import WorkResults
from sismoweb.memoria.document import Block, Callout, Fact, Facts, Heading, Paragraph, Working
from sismoweb.memoria.sections.parts import cited
from sismoweb.memoria.sections.pgs1 import REPEALED, ground_motion, provisions
from sismoweb.memoria.sections.verdict import callouts, remarks

_HEADLINES = (
    "ground_factor",
    "horizontal_coefficient",
    "other_reading_coefficient",
    "submerged_coefficient",
    "vertical_coefficient",
    "horizontal_force_kn",
    "vertical_force_kn",
    "water_thrust_kn_m",
    "wave_height_m",
)
_SIZES = {"height_m": "altura", "span_m": "luz", "length_m": "longitud", "freeboard_m": "resguardo"}


def verdict(results: WorkResults) -> Callout:
    kind = results.kind
    assert kind
    if results.required is None:
        text = "El grado VI es el límite entre las zonas A y B, y la norma trata esta obra de modo distinto en cada una"
        return Callout("verdict", "Queda por determinar la zona sísmica de esta obra", [cited(text, BORDER)])
    case, source = "para este tipo de obra", kind.obligation[results.zone]
    if "B" in results.zones and kind.route and (kind.presumed_in or results.required):
        ordinary = route_interest(results.work) is RouteInterest.ORDINARY
        case, source = f"en una vía {'que no es ' * ordinary}de gran interés", MAJOR_ROUTES
    elif "B" in results.zones and kind.in_b_if == "urban":
        case = "en área urbana" if results.required else "fuera de áreas urbanas"
    title = f"La PGS-1 {'obligaba' if results.required else 'no obligaba'} a considerar el sismo en esta obra"
    duty = "era preceptivo" if results.required else "quedaba a juicio del proyectista"
    return Callout("verdict", title, [cited(f"En zona {' o '.join(results.zones)} y {case}, {duty}", source)])


def facts(results: WorkResults) -> Iterator[Fact]:
    work, kind = results.work, results.kind
    assert kind and work.degree
    yield Fact("Tipo de obra", kind.label, kind.obligation[results.zone].citation)
    if sizes := [
        f"{brief(size)} m de {word}" for key, word in _SIZES.items() if (size := getattr(work, key)) is not None
    ]:
        yield Fact("Dimensiones", "; ".join(sizes))
    yield Fact("Intensidad y zona", f"Grado {degree_name(work.degree)}, zona {' o '.join(results.zones)}", "PGS-1 2.1")
    if work.foundation and work.ground_class:
        water = ", bajo el nivel freático" if work.below_water_table else ""
        yield Fact("Cimentación", f"{work.foundation.label}, en terreno de clase {work.ground_class}{water}")
    if results.intensity:
        yield Fact("Periodo de riesgo", f"{brief(results.intensity.years)} años")
    for step in filter(None, map(results.values.get, _HEADLINES)):
        yield Fact(step.label, step.text, step.rule.citation)


def section(results: WorkResults) -> Iterator[Block]:
    kind = results.kind
    assert kind
    yield verdict(results)
    yield from callouts(results.findings)
    yield Facts([*facts(results), remarks(results.work.remarks, results.findings)])
    yield Paragraph(REPEALED)
    if results.intensity:
        yield Heading("Acción sísmica")
        yield ground_motion(results.intensity.degree)
        yield Working(results.steps)
        notes = ["Los factores η y β que no aparecen valen 1 (PGS-1 5.1.2.2)."] * (not kind.dynamic)
        notes += [cited("No hace falta la componente vertical", kind.action)] * (kind.vertical == "none")
        if notes:
            yield Paragraph(" ".join(notes), small=True)
    elif results.required and not kind.years:
        yield Paragraph(
            "La norma no da un coeficiente sísmico para esta obra, sino solo las prescripciones siguientes."
        )
    intro = {
        True: "La norma pedía lo siguiente",
        False: "Aunque la norma no obligaba, para esta obra recoge lo siguiente",
        None: "Para esta obra, la norma recoge lo siguiente",
    }[results.required]
    checked = {check.rule.clause for check in results.findings.checks}
    listed = [prescription for prescription in results.prescriptions if prescription.clause not in checked]
    for title, safety in (("Combinación y seguridad", True), ("Estudios y prescripciones", False)):
        if found := [prescription for prescription in listed if prescription.safety is safety]:
            yield Heading(title)
            yield Paragraph(
                f"{intro}. Este informe no lo comprueba, y lo propio de la obra prevalece sobre el capítulo 3."
                if safety
                else f"{intro}. Este informe no lo comprueba."
            )
            yield provisions(found)
