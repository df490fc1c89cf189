"""Displacements and joints, then second-order effects."""

from collections.abc import Iterator

from calc.analysis import Results
from calc.building import Method
from calc.ncse02.deformation import JOINTS, SECOND_ORDER, THETA_LIMIT, WITH_DUCTILITY
from calc.ncse02.modal import MODAL
from calc.ncse02.seismic import Seismic
from calc.numbers import beside
from sismoweb.memoria.document import Block, Column, Equation, Figure, Heading, Paragraph, Table, Working
from sismoweb.memoria.figures.seismic import displacements
from sismoweb.memoria.figures.svg import HALF
from sismoweb.memoria.sections.parts import Values, cited, storey_table, words


def _table(results: Results, seismic: Seismic) -> Table:
    values: list[Values] = []
    for axis, result in seismic.directions.items():
        group, response = f"Sismo en {axis.label}", result.response
        lengths = {"u": response.displacements_m, "u_esq": response.corner_displacements_m, "d": response.drifts_m}
        values += [(Column(name, "mm", group=group), 1000 * v, 2) for name, v in lengths.items() if v is not None]
        if response.theta is not None:
            values.append((Column("θ", group=group), response.theta, 3))
    simplified = seismic.method is Method.SIMPLIFIED
    first = Equation("u = μ*u_e", WITH_DUCTILITY) if simplified else Equation("u_ik = μ*a_c*g*α_i*η_ik/ω_i**2", MODAL)
    note = "El desplazamiento u y la deriva d son los del centro de masas, incluyen μ y se combinan modo a modo. P_k acumula el peso desde la cubierta."
    if simplified:
        note += " u_e es el desplazamiento elástico bajo las fuerzas de cálculo."
    if seismic.method is Method.SPATIAL:
        note += " u_esq es el mayor de las esquinas, con la excentricidad adicional."
    return storey_table(
        results, "Desplazamientos de cálculo", values, [first, Equation("θ = P_k*d_k/(V_k*h_k)", SECOND_ORDER)], note
    )


def section(results: Results) -> Iterator[Block]:
    seismic, structure = results.seismic, results.structure
    if not (seismic and structure):
        return
    yield Heading("Desplazamientos y juntas")
    if drawings := displacements(HALF, seismic, structure.elevations_m):
        yield _table(results, seismic)
        if len(structure.heights_m) > 1:
            yield Figure("Desplazamientos y derivas.", drawings)
    else:
        yield Paragraph(
            "No se ha dado la rigidez de la estructura, así que no se calculan los desplazamientos de cada planta."
        )
    if separations := [result.separation for result in seismic.directions.values() if result.separation]:
        text = "El edificio se separa de los linderos edificables y de otros bloques según su mayor desplazamiento u, en cm"
        yield Paragraph(cited(text, JOINTS))
        yield Working([formula for s in separations for formula in (s.estimate, s.set_back, s.joint) if formula])


def second_order(results: Results) -> Iterator[Block]:
    seismic = results.seismic
    if seismic is None:
        return
    yield Heading("Efectos de segundo orden bajo el sismo")
    text = cited(
        "Pueden despreciarse si el desplazamiento máximo no pasa del 2 ‰ de la altura, o si θ < 0,10 en todas las plantas",
        SECOND_ORDER,
    )
    checks = {axis: result.second_order for axis, result in seismic.directions.items() if result.second_order}
    if results.building.second_order_included:
        text += " El proyectista declara que el cálculo de la estructura los incluye."
    elif len(checks) < len(seismic.directions):
        text += " Sin la rigidez no se ha podido comprobar: queda para el cálculo de la estructura."
    yield Paragraph(text)
    if checks:
        yield Working([next(iter(checks.values())).limit])
        rows = [
            [
                f"Sismo en {axis.label}",
                f"{beside(check.displacement_mm, check.limit.value, 1)} {'≤' if check.by_displacement else '>'} {beside(check.limit.value, check.displacement_mm, 1)}",
                f"{beside(check.theta, THETA_LIMIT, 3)} {'<' if check.by_theta else '≥'} 0,10",
                "Despreciables" if check.negligible else "No despreciables",
            ]
            for axis, check in checks.items()
        ]
        yield Table(
            "Comprobación del segundo orden",
            [words("Dirección"), Column("u_máx", "mm"), Column("θ_máx"), Column("Efectos")],
            rows,
        )
