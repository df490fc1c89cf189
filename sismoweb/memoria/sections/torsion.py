"""Accidental torsion, the share of each plane, and the eight directional cases."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from calc.analysis import Results
from calc.building import Method
from calc.inputs.base import Axis
from calc.ncse02.history import History
from calc.ncse02.response import PlaneShare
from calc.ncse02.seismic import Seismic
from calc.ncse02.torsion import DIRECTIONAL_CASES, DIRECTIONS, ECCENTRICITY, SHARES, TORSION_FACTOR
from calc.numbers import fixed
from calc.prose import literal
from sismoweb.memoria.document import Block, Column, Equation, Heading, Paragraph, Table, Working
from sismoweb.memoria.sections.parts import Values, both, cited, storey_table, words

_PLANES_A_TABLE = 8
_MOST_CELLS = 480
_FEWEST_STOREYS = 6


def _printed_storeys(count: int, planes: int) -> Sequence[int]:
    """All, unless the tables would run to many pages."""
    kept = min(count, max(_FEWEST_STOREYS, _MOST_CELLS // planes))
    return sorted({int(at) for at in np.linspace(0, count - 1, kept).round()})


def _share_tables(results: Results, axis: Axis, shares: list[PlaneShare]) -> Iterator[Table]:
    count = len(results.building.storeys)
    only = _printed_storeys(count, len(shares))
    note = "K_j·u son las fuerzas del plano j con los desplazamientos de cada modo; se suman desde la cubierta y después se combinan."
    if len(only) < count:
        note += f" Se muestran {len(only)} de las {count} plantas; el libro Excel las trae todas."
    for start in range(0, len(shares), _PLANES_A_TABLE):
        shown = shares[start : start + _PLANES_A_TABLE]
        values: list[Values] = [(Column(literal(share.name)), share.shears_kn, 1) for share in shown]
        equations, total = [Equation("V_kj = Σ(K_j*u)")], []
        if shown[0].gammas is not None:
            equations = [Equation("V_kj = γ_a*Σ(K_j*u)", SHARES), Equation("γ_a = 1 + 0.6*x/L_e", TORSION_FACTOR)]
            total = ["γ_a en la base", *(fixed(share.gammas[0], 3) for share in shown if share.gammas is not None)]
        yield storey_table(
            results, f"Cortante de cada plano con sismo en {axis.label} (kN)", values, equations, note, total, only
        )


def _from_modal(history: History, seismic: Seismic) -> Paragraph:
    ratios = {
        axis: (direction.design_shears_kn.mean(axis=0) / seismic.directions[axis].response.shears_kn).max()
        for axis, direction in history.directions.items()
    }
    factors = both(ratios, lambda ratio: fixed(max(1.0, math.ceil(100 * ratio) / 100), 2))
    return Paragraph(
        "Las tablas por plantas de este apartado proceden del análisis modal. Como criterio adoptado, para no quedar por debajo "
        f"de la media de los acelerogramas en ninguna planta, multiplíquense por {factors}. "
        "Los casos de dirección ya usan esa media."
    )


def _cases(results: Results) -> Table:
    x, y = results.base_shears_kn().values()
    rows = [
        ["Factor de E_x", *(fixed(fx, 1) for fx, _ in DIRECTIONAL_CASES)],
        ["Factor de E_y", *(fixed(fy, 1) for _, fy in DIRECTIONAL_CASES)],
        ["V_x en la base (kN)", *(fixed(fx * x, 1) for fx, _ in DIRECTIONAL_CASES)],
        ["V_y en la base (kN)", *(fixed(fy * y, 1) for _, fy in DIRECTIONAL_CASES)],
    ]
    columns = [words("Caso"), *(Column(str(number + 1)) for number in range(len(DIRECTIONAL_CASES)))]
    note = cited("Cada dirección actúa con el 30 % de la otra, en ambos sentidos", DIRECTIONS)
    return Table("Casos de dirección", columns, rows, note=note)


def section(results: Results) -> Iterator[Block]:
    seismic = results.seismic
    if seismic is None:
        return
    directions = seismic.directions
    yield Heading("Torsión y direcciones")
    if results.history:
        yield _from_modal(results.history, seismic)
    yield Working([result.eccentricity for result in directions.values()])
    if seismic.method is Method.SPATIAL:
        text = "Los cortantes de cada plano son los mayores de dos análisis, con todos los centros de masas desplazados a uno y otro lado"
        yield Paragraph(cited(text, ECCENTRICITY))
    elif all(result.response.shares and result.response.shares[0].gammas is not None for result in directions.values()):
        text = "El factor γ_a cubre esta excentricidad; x es la distancia del plano al centro del edificio, y L_e, la que separa los dos extremos en cada planta"
        yield Paragraph(cited(text, TORSION_FACTOR))
    else:
        values: list[Values] = [
            (
                Column(f"M_t con sismo en {axis.label}", "kN·m"),
                abs(result.response.forces_kn) * result.eccentricity.value,
                1,
            )
            for axis, result in directions.items()
        ]
        note = "Se aplican con uno y otro signo, y se suman a los de la excentricidad real."
        yield storey_table(
            results, "Momentos torsores accidentales", values, [Equation("M_t = F_k*e", ECCENTRICITY)], note
        )
    for axis, result in directions.items():
        if result.response.shares:
            yield from _share_tables(results, axis, result.response.shares)
    yield _cases(results)
