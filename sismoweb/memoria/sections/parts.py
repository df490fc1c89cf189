"""Pieces that many sections share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from calc.analysis import Results
from calc.findings import Condition
from calc.inputs.base import both as both
from calc.numbers import Array, fixed
from calc.prose import literal
from calc.rules import Rule
from sismoweb.memoria.document import Column, Equation, Table

# A column of a storey table: its heading, its values from the lowest storey up, and their decimals.
Values = tuple[Column, Array | Sequence[float | None], int]

NONE = "—"


def cell(value: float | None, decimals: int) -> str:
    return NONE if value is None else fixed(value, decimals)


def words(header: str) -> Column:
    return Column(header, numeric=False)


def storey_table(
    results: Results,
    caption: str,
    values: Sequence[Values],
    equations: Sequence[Equation] = (),
    note: str = "",
    total: Sequence[str] = (),
    only: Sequence[int] | None = None,
) -> Table:
    """Roof at the top. `only` picks storeys, counted from 0."""
    names = results.building.storey_names
    rows = [
        [literal(names[at]), *(cell(column[at], decimals) for _, column, decimals in values)]
        for at in reversed(range(len(names)) if only is None else only)
    ]
    return Table(caption, [words("Planta"), *(column for column, _, _ in values)], rows, equations, note, total)


def abridged(table: Table) -> Table:
    """Three or more equal storeys in a row share one."""
    rows = list[Sequence[str]]()
    for values, group in groupby(table.rows, lambda row: row[1:]):
        same = list(group)
        rows += [[f"De {same[-1][0]} a {same[0][0]}", *values]] if len(same) > 2 else same
    return replace(table, rows=rows)


def _origin(condition: Condition) -> str:
    if condition.holds is None:
        return NONE
    if not condition.declared:
        return "Comprobado"
    return "Declarado" if condition.holds or condition.value else "No\u00a0declarado"


def conditions_table(caption: str, conditions: Iterable[Condition], note: str = "", verb: str = "cumple") -> Table:
    rows = [
        [
            c.text,
            c.value or NONE,
            {True: "Sí", False: "No", None: "Sin dato"}[c.holds],
            _origin(c),
        ]
        for c in conditions
    ]
    return Table(
        caption, [words("Condición"), Column("Valor"), Column(f"Se\u00a0{verb}"), Column("Origen")], rows, note=note
    )


def cited(text: str, rule: Rule | None) -> str:
    """Puts the clause before the final full stop."""
    return f"{text.removesuffix('.')} ({rule.citation})." if rule else text
