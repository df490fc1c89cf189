"""Global sway: one verdict by the code in force, then the other criteria in one table."""

from collections.abc import Iterator, Sequence

from calc.analysis import Results
from calc.numbers import beside, fixed
from calc.prose import literal
from calc.sway.assessment import Sway
from calc.sway.concrete import SHORTCUT
from calc.sway.criteria import Criterion, DirectionSway, Key
from calc.sway.drift import DRIFT, WIND_ECCENTRICITY
from calc.sway.wind import DYNAMIC_PRESSURE_KN_M2, EXPOSURE
from sismoweb.memoria.document import Block, Callout, Column, Heading, Paragraph, Table, Working
from sismoweb.memoria.sections.parts import NONE, both, cell, cited, conditions_table, words
from sismoweb.memoria.sections.summary import rests_on_declaration, sway_word

_NOTES = {
    Key.EHE08_EQUIVALENT: "Contar los pórticos con su rigidez equivalente es una propuesta de Maristany et al., no de la EHE-08.",
    Key.P_DELTA: "El cociente de momentos es el de la base, en un cálculo P-Δ.",
}
_REPEALED = {Key.EHE08, Key.EHE08_EQUIVALENT, Key.ALPHA, Key.ALPHA_EQUIVALENT}
_REFERENCE = (
    "Maristany et al.: J. Maristany Carreras, L. Calderón Valdiviezo y A. Albareda Valls, «Estudio de la formulación "
    "expuesta en la instrucción EHE2008 que define el grado de traslacionalidad global de una estructura aporticada»."
)
_IN_ANNEX = (Key.GAMMA_Z, Key.STOREY_INDEX)
_SYMBOLS = {
    Key.BUCKLING: "α_cr",
    Key.TWISTING: "con torsión, α_cr",
    Key.SHORTCUT: "F_V,Ed",
    Key.APPENDIX_H: "F_V,Ed/F_V,B",
}


def _comparison(criterion: Criterion) -> str:
    limit = beside(criterion.limit, criterion.value or 0.0, criterion.decimals)
    if criterion.value is None:
        return f"límite {limit}"
    signs = ("<", "≥") if criterion.at_least else (">", "≤")
    return f"{beside(criterion.value, criterion.limit, criterion.decimals)} {signs[bool(criterion.non_sway)]} {limit}"


def _reason(label: str, direction: DirectionSway) -> str:
    criterion = direction.criteria.get(direction.governing)
    if criterion is None or criterion.value is None:
        return f"En {label} faltan las cargas de cálculo."
    unit = " kN" if direction.governing is Key.SHORTCUT else ""
    return f"En {label}, {_SYMBOLS[direction.governing]} = {_comparison(criterion)}{unit} ({criterion.rule.citation})."


def _basis(sway: Sway) -> str:
    text = "Una estructura es intraslacional si sus efectos globales de segundo orden no llegan al 10 % de los de primer orden."
    if sway.loads.design_kn is not None:
        text += f" La carga vertical de cálculo es F_V,Ed = {fixed(sway.loads.design_kn.sum(), 0)} kN."
    modelled = {axis: d.bracing for axis, d in sway.directions.items() if d.bracing.modelled and d.stability}
    if modelled:
        stiffness = both(
            modelled,
            lambda b: (
                "toda la rigidez bruta"
                if b.steel
                else f"{'2/3' if b.uncracked else '1/3'} de la rigidez bruta del hormigón"
            ),
        )
        text += f" α_cr es el factor de esa carga con el que pandea el modelo, tomando {stiffness}."
    if inertias := {axis: d.bracing.inertia_m4 for axis, d in sway.directions.items() if d.bracing.inertia_m4}:
        text += f" La inercia de las pantallas es ΣI = {both(inertias, lambda inertia: fixed(inertia, 3) + ' m⁴')}."
    if springs := {axis: d.bracing.base_knm_rad for axis, d in sway.directions.items() if d.bracing.base_knm_rad}:
        text += f" La base gira con una rigidez K_θ = {both(springs, lambda spring: fixed(spring, 0) + ' kN·m/rad')}."
    return text


def _working(sway: Sway) -> Iterator[Block]:
    for axis, direction in sway.directions.items():
        criterion, magnification = direction.criteria.get(direction.governing), direction.magnification
        formulas = [direction.bracing.modulus] * (not direction.bracing.modelled) + list(
            criterion.working if criterion else ()
        )
        if magnification and magnification.factor:
            formulas += [*magnification.working[1:], magnification.factor]
        if formulas:
            yield Heading(f"Dirección {axis.label}", 2)
            yield Working(formulas)
        if magnification and not magnification.factor and not direction.unstable:
            yield Paragraph(
                f"Tan cerca del pandeo en {axis.label}, amplificar las fuerzas horizontales no sustituye a un análisis completo de segundo orden."
            )
    shortcuts = {d.conditions: axis for axis, d in sway.directions.items() if not d.bracing.modelled}
    for conditions, axis in shortcuts.items():
        where = f" en {axis.label}" if len(shortcuts) > 1 else ""
        yield conditions_table(f"Condiciones de la fórmula 5.18{where} ({SHORTCUT.citation})", conditions)


def _criteria_note(sway: Sway, keys: Sequence[Key]) -> str:
    notes = ["Solo decide el criterio que rige; los demás se dan como contraste."] * (len(keys) > 1)
    if _REPEALED.intersection(keys):
        notes.append("La EHE-08 y la EHE-98 están derogadas.")
    if bare := [axis.label for axis, d in sway.directions.items() if not d.bracing.inertia_m4 and not d.bracing.steel]:
        notes.append(
            "La fórmula 5.18 y la de la EHE-08 solo cuentan las pantallas que llegan a la cubierta, "
            f"y el modelo no describe ninguna así en {' ni en '.join(bare)}."
        )
    return " ".join([*notes, *(text for key, text in _NOTES.items() if key in keys)])


def _criteria(sway: Sway) -> Iterator[Block]:
    keys = [key for key in Key if key not in _IN_ANNEX and any(key in d.criteria for d in sway.directions.values())]
    columns, rows = [words("Criterio"), words("Fuente")], []
    for axis in sway.directions:
        columns += [
            Column("Valor y límite", group=f"Dirección {axis.label}"),
            Column("Intrasl.", group=f"Dirección {axis.label}"),
        ]
    for key in keys:
        found = [direction.criteria.get(key) for direction in sway.directions.values()]
        rule = next(criterion.rule for criterion in found if criterion)
        decided = [axis.label for axis, d in sway.directions.items() if d.governing is key and d.non_sway is not None]
        row = [
            key.value + f": rige en {' e '.join(decided)}" * bool(decided),
            rule.norm + f" (derogada), según {rule.through}" * (key in (Key.EHE08, Key.ALPHA)),
        ]
        for criterion, direction in zip(found, sway.directions.values(), strict=True):
            verdict = {True: "Sí", False: "No", None: NONE}[criterion.non_sway if criterion else None]
            if key is Key.SHORTCUT and any(condition.holds is False for condition in direction.conditions):
                verdict = "No aplica"
            row += [_comparison(criterion) if criterion else NONE, verdict]
        rows.append(row)
    yield Table("Comparación de criterios", columns, rows, note=_criteria_note(sway, keys))
    if _REPEALED.intersection(keys):
        yield Paragraph(_REFERENCE, small=True)


def _wind(results: Results, sway: Sway) -> Paragraph:
    total = both(sway.wind, lambda wind: f"{fixed(wind.forces_kn.sum(), 1)} kN")
    wind = results.building.wind
    if not (wind and wind.zone and wind.roughness):
        return Paragraph(f"Las fuerzas características de viento que da el proyectista suman {total}.")
    pressure = f"q_b = {fixed(DYNAMIC_PRESSURE_KN_M2[wind.zone], 2)} kN/m²"
    parapet = f", y un peto de {fixed(wind.parapet_m, 2)} m" if wind.parapet_m else ""
    text = f"El viento es el de la zona {wind.zone}, {pressure}, con grado de aspereza {wind.roughness}{parapet}"
    return Paragraph(f"{cited(text, EXPOSURE)} Sus fuerzas características suman {total}.")


def _drifts(results: Results, sway: Sway) -> Iterator[Table]:
    rows = []
    for axis, direction in sway.directions.items():
        if drift := direction.drift:
            storey = literal(results.building.storey_names[drift.storey])
            checks = (
                (f"Total en {axis.label}", drift.total_mm, drift.total_limit, drift.total_holds),
                (f"Local en {axis.label} ({storey})", drift.local_mm, drift.local_limit, drift.local_holds),
            )
            rows += [
                [name, cell(value, 2), cell(limit.value, 2), "Sí" if holds else "No"]
                for name, value, limit, holds in checks
            ]
    if rows:
        columns = [words("Desplome"), Column("Valor", "mm"), Column("Límite", "mm"), Column("Se cumple")]
        note = cited("Con el viento característico, el límite total es H/500 y el local, h/250", DRIFT)
        if edges := [axis.label for axis, d in sway.directions.items() if d.drift and d.drift.held_mm]:
            text = f" En {' e '.join(edges)} son los del borde que más se mueve, con el giro de la planta y una excentricidad del 5 %"
            note += cited(text, WIND_ECCENTRICITY)
        yield Table("Desplomes", columns, rows, note=note)


def section(results: Results) -> Iterator[Block]:
    sway = results.sway
    if not (sway and sway.asked and sway.directions):
        return
    yield Heading("Traslacionalidad global")
    yield Paragraph(_basis(sway))
    if sway.wind:
        yield _wind(results, sway)
    reasons = " ".join(_reason(axis.label, direction) for axis, direction in sway.directions.items())
    unstable = any(direction.unstable for direction in sway.directions.values())
    yield Callout("failure" if unstable else "verdict", f"Estructura {both(sway.directions, sway_word)}", [reasons])
    if rests_on_declaration(results, sway):
        yield Paragraph("El proyectista declara que el cálculo de la estructura incluye los efectos de segundo orden.")
    yield from _working(sway)
    if any(direction.criteria for direction in sway.directions.values()):
        yield from _criteria(sway)
    yield from _drifts(results, sway)
