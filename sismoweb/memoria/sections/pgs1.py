"""A building under PGS-1 (1968)."""

from collections.abc import Iterator, Sequence

import numpy as np

from calc.analysis import Results
from calc.inputs.pgs1 import Pgs1, Shortcut
from calc.numbers import brief, fixed
from calc.pgs1.buildings import LOADS, TORSION, Pgs1Results
from calc.pgs1.factors import FOUNDATION, SHORTCUTS, VERTICAL
from calc.pgs1.forces import COEFFICIENT, DISTRIBUTION, HORIZONTAL, OVERTURNING, PUBLIC_UTILITY
from calc.pgs1.intensity import (
    BASIC_COEFFICIENT,
    GROUND_MOTION,
    OBLIGATION,
    ROMAN,
    TABLE_I,
    TABLE_II,
    TABLE_IV,
    degree_name,
    whole_degrees,
)
from calc.pgs1.period import RAYLEIGH
from calc.pgs1.prescriptions import Prescription
from sismoweb.memoria.document import Block, Column, Equation, Fact, Heading, Paragraph, Provisions, Table, Working
from sismoweb.memoria.sections.parts import Values, both, cited, conditions_table, storey_table, words

REPEALED = "La norma PGS-1 (1968), aprobada por el Decreto 106/1969, está derogada. Dice para qué se proyectó una construcción de su época, y no justifica ninguna nueva."


def ground_motion(degree: float) -> Table:
    columns = [
        words("Grado MSK"),
        Column("Velocidad", "cm/s"),
        Column("Aceleración", "cm/s²"),
        Column("Desplazamiento", "cm"),
        Column("C"),
        Column("R"),
    ]
    rows = [
        [
            ROMAN[g],
            fixed(TABLE_I[g][0], 1),
            fixed(TABLE_I[g][1], 1),
            fixed(TABLE_I[g][2], 2),
            fixed(TABLE_II[g], 2),
            fixed(TABLE_IV[g], 2),
        ]
        for g in whole_degrees(degree)
    ]
    return Table(
        "Movimiento del suelo tipo",
        columns,
        rows,
        note=cited("Tablas I, II y IV, para T = 0,5 s y 50 años", GROUND_MOTION),
    )


def provisions(prescriptions: Sequence[Prescription]) -> Provisions:
    return Provisions([Fact("", prescription.text, f"PGS-1 {prescription.clause}") for prescription in prescriptions])


def _site(given: Pgs1, found: Pgs1Results) -> Iterator[Block]:
    assert given.foundation and given.partitions
    obligation = "era preceptiva" if found.zone != "A" else "era potestativa, salvo en edificios de utilidad pública"
    water = ", bajo el nivel freático," if given.below_water_table else ""
    yield Paragraph(
        cited(
            f"Al grado {degree_name(found.intensity.degree)} le corresponde la zona {found.zone}, donde la norma {obligation}",
            OBLIGATION,
        )
        + f" El periodo de riesgo es de {brief(found.intensity.years)} años. "
        + cited(
            f"Con {given.foundation.label.lower()} en terreno de clase {given.ground_class}{water} el factor de fundación es δ = {fixed(found.delta, 1)}",
            FOUNDATION,
        )
        + f" El edificio tiene {given.partitions.label.partition(': ')[2]}."
    )
    yield ground_motion(found.intensity.degree)
    periods = [d.period.working for d in found.directions.values()]
    if formulas := [*found.intensity.steps, *filter(None, [*periods, *(d.beta for d in found.directions.values())])]:
        yield Working(formulas)
    if any(period and period.rule is RAYLEIGH for period in periods):
        yield Paragraph(
            "I_Q = Σ Q·x² y S_Q = Σ Q·x, con Q en kN y x en cm: el desplazamiento bajo los pesos puestos en horizontal.",
            small=True,
        )
    if typed := {axis: d.period.seconds for axis, d in found.directions.items() if d.period.working is None}:
        yield Paragraph(
            f"El proyectista justifica un periodo propio de {both(typed, lambda period: fixed(period, 3) + ' s')}."
        )


def _modes(given: Pgs1, found: Pgs1Results) -> Table:
    rows = [
        [f"{axis.label}, modo {number}", fixed(period, 3), fixed(product, 4), fixed(product * found.delta, 4)]
        for axis, forces in found.directions.items()
        for number, (period, product) in enumerate(zip(forces.mode_periods_s, forces.products, strict=True), 1)
    ]
    equations, note = [Equation("α_i = α*0.5/max(T_i, 0.5)", BASIC_COEFFICIENT)], ""
    if given.public_utility:
        note = cited("Por ser de utilidad pública, η = β = 1 y s no baja de 0,10", PUBLIC_UTILITY)
    elif given.shortcut is Shortcut.TABLE_VII:
        equations, note = (
            [],
            cited("Los productos α·β son los de la tabla VII, llevados al periodo de riesgo", SHORTCUTS),
        )
    elif given.shortcut:
        note = cited("Con T < 0,5 s se toma η = β = 1", SHORTCUTS)
    return Table(
        "Modos", [words("Dirección"), Column("T_i", "s"), Column("α_i·β"), Column("α_i·β·δ")], rows, equations, note
    )


def _forces(results: Results, found: Pgs1Results) -> Iterator[Table]:
    etas: list[Values] = []
    values: list[Values] = [(Column("Q", "kN"), found.loads_kn, 1)]
    for axis, forces in found.directions.items():
        group = f"Sismo en {axis.label}"
        etas += [(Column(f"η_{number}", group=group), row, 3) for number, row in enumerate(forces.etas, 1)]
        if (stiffness := forces.period.storey_stiffness_kn_m) is not None:
            etas.append((Column("k", "kN/m", group=group), stiffness, 0))
        values += [
            (Column("s", group=group), forces.coefficients, 4),
            (Column("F", "kN", group=group), forces.forces_kn, 1),
            (Column("Cortante", "kN", group=group), forces.shears_kn, 1),
        ]
    if any((d.etas != 1).any() or d.period.storey_stiffness_kn_m is not None for d in found.directions.values()):
        equations = [Equation("η = x*(Σ(Q*x)/Σ(Q*x**2))", DISTRIBUTION)]
        if any(d.period.storey_stiffness_kn_m is not None for d in found.directions.values()):
            equations.append(Equation("k = Σ(3*(2 + 12*r)/(2 + 3*r)*(E*I/h**3))", RAYLEIGH))
        note = "La deformada x es una recta si T < 1 s; si no, las senoides de los primeros modos, hasta tres."
        yield storey_table(results, "Factores de distribución", etas, equations, note)
    largest = found.chi * found.loads_kn * np.abs([d.coefficients for d in found.directions.values()]).max(axis=0)
    values.append((Column("Vertical V", "kN"), largest, 1))
    equations = [
        Equation("s = Σ(α_i*η_i*β*δ)", COEFFICIENT),
        Equation("F = s*Q", HORIZONTAL),
        Equation("V = χ*s*Q", VERTICAL),
    ]
    note = (
        cited(
            "Q es el peso indicado o, si se dan cargas, la concarga más las sobrecargas de la tabla VIII y media nieve",
            LOADS,
        )
        + f" V, con χ = {fixed(found.chi, 2)} y el mayor s de cada planta, actúa en ambos sentidos; cuenta en ménsulas, grandes luces, bóvedas, cúpulas, láminas y demás casos que lo requieran."
    )
    yield storey_table(results, "Coeficientes y fuerzas según la PGS-1", values, equations, note)


def _checks(found: Pgs1Results) -> Iterator[Block]:
    directions = found.directions.values()
    counts = "Debía contarse" if any(condition.holds for condition in found.torsion) else "Podía despreciarse"
    yield conditions_table(
        "Torsión", found.torsion, cited(f"{counts} el momento de las fuerzas respecto del centro de torsión", TORSION)
    )
    overturning = [forces.overturning for forces in directions if forces.overturning]
    yield Working(
        [found.parapets, found.cladding, *(f for d in directions for f in (d.displacement, d.joint)), *overturning]
    )
    vuelco = (
        "La seguridad al vuelco debe superar 1,5; b es el brazo del peso y M, el momento sísmico en la base, sin la mitad del viento que añade 3.9"
        if overturning
        else "El centro de gravedad no queda más alto que el ancho de la base, y no hace falta comprobar el vuelco"
    )
    yield Paragraph(
        "Las fórmulas de petos y cerramientos son las impresas, a las que probablemente falta un símbolo; el proyectista puede dar otro valor. "
        f"La junta usa el mayor s del edificio. {cited(vuelco, OVERTURNING)}",
        small=True,
    )
    if found.checks:
        yield conditions_table("Reglas dimensionales del capítulo 4 de la PGS-1", found.checks)


def section(results: Results) -> Iterator[Block]:
    given, found = results.building.pgs1, results.pgs1
    if not (given and found):
        return
    yield Heading("Norma PGS-1 (1968), derogada")
    yield Paragraph(REPEALED)
    yield from _site(given, found)
    yield _modes(given, found)
    yield from _forces(results, found)
    yield Heading("Comprobaciones y acciones locales", 2)
    yield from _checks(found)
    yield Heading("Combinación, seguridad y prescripciones", 2)
    yield Paragraph("La norma pedía además lo siguiente, que este informe no comprueba:")
    yield provisions(found.prescriptions)
