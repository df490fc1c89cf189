"""From a table to storeys. Whatever is assumed is said in `notes`, and whatever is ambiguous is asked."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from calc.findings import Fault, InputError, refusal, refuse_any
from calc.hazard.search import folded
from calc.inputs.messages import validate
from calc.inputs.storeys import MAX_STOREYS, Storey
from calc.numbers import NumberError, brief, settled
from sismoweb.exchange.tables import numerals, order
from sismoweb.exchange.tables.cases import one_row_a_storey
from sismoweb.exchange.tables.cells import Row, shown
from sismoweb.exchange.tables.columns import Column, settle_columns
from sismoweb.exchange.tables.layout import Layout, find_table, is_numeric

_MOST_FAULTS = 20
_LEVEL_TOLERANCE_M = 0.011

Values = dict[str, float | None]


@dataclass(frozen=True)
class Choices:
    """The user's answers. `columns` maps an index from 0 to a `Meaning.code`, or to IGNORE."""

    columns: Mapping[int, str] = field(default_factory=dict)
    cases: Mapping[int, str] = field(default_factory=dict)
    decimal: str = ""
    order: str = ""
    sheet: str = ""


@dataclass
class Reading:
    """`storeys` run lowest first, with the keys of the project file, and are empty if there are `faults`."""

    columns: list[Column] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""
    decimal: str = ""
    order: str = ""
    storeys: list[dict[str, Any]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


@dataclass(frozen=True)
class Level:
    """A row, in the units of the project file."""

    row: Row
    name: str
    values: Values


def _storey_rows(layout: Layout, used: dict[str, Column], reading: Reading) -> list[Row]:
    """Drops totals, and the remarks above and below the figures."""
    indices = [column.index for key, column in used.items() if key != "name"]
    rows = []
    for row in layout.body:
        if len(row.cells) > len(layout.headers) and layout.separator and is_numeric(row.cells[-1]):
            hint = " Si los decimales llevan coma, separe las columnas con punto y coma." * (layout.separator == ",")
            raise refusal(
                (), f"Fila {row.number}: tiene más celdas que la cabecera, y sobra «{shown(row.cells[-1])}».{hint}"
            )
        if any(isinstance(cell, str) and order.is_total(cell) for cell in row.cells[:2]):
            reading.notes.append(f"Se omite la fila {row.number}, que es un total.")
        else:
            rows.append(row)

    def is_remark(row: Row) -> bool:
        text = shown(row.cells[0])
        names_a_storey = order.level_of(text) is not None and len(text.split()) <= 3 and not re.search("[:#/]", text)
        return (
            len(row.cells) == 1
            and not is_numeric(text)
            and not names_a_storey
            and (0 not in indices or text[:1] in "#*" or ":" in text or len(text.split()) > 2)
        )

    remarks = [row for row in rows if shown(row.cells[0]).startswith("#") and len(row.cells) == 1]
    rows = [row for row in rows if row not in remarks]
    while rows and is_remark(rows[-1]):
        remarks.append(rows.pop())
    reading.notes += [
        f"Se omite la fila {row.number}, que no tiene cifras: «{shown(row.cells[0])[:40]}»." for row in remarks[:5]
    ]
    return rows


def _level(row: Row, used: dict[str, Column], decimal: str, faults: list[Fault]) -> Level:
    values: Values = {}
    for key, column in used.items():
        if key != "name" and column.meaning:
            cell, unit = numerals.split_unit(row.at(column.index))
            try:
                if unit and unit != column.meaning.unit:
                    raise NumberError(f"«{row.at(column.index)}» no está en {column.meaning.unit}, como el resto.")
                blank = cell in ("", "-", "–", "—")
                values[key] = (
                    None
                    if blank
                    else settled(numerals.number(cell, decimal) * column.meaning.role.units[column.meaning.unit])
                )
            except NumberError as error:
                faults.append(Fault((), f"Fila {row.number}, columna {column.title}: {error}"))
    return Level(row, shown(row.at(used["name"].index))[:60] if "name" in used else "", values)


def _without_bare_total(levels: list[Level], notes: list[str]) -> list[Level]:
    """A last row with no name that adds up the others."""
    *others, last = levels
    given = {key: value for key, value in last.values.items() if value}
    adds_up = given and all(
        abs(sum(level.values[key] or 0 for level in others) - value) <= 1e-3 * value for key, value in given.items()
    )
    if len(others) > 1 and adds_up and not last.name and all(level.name for level in others):
        notes.append(f"Se omite la fila {last.row.number}, que suma las demás.")
        return others
    return levels


def _direction(levels: list[Level], chosen: str, notes: list[str]) -> str:
    elevations = [z for level in levels if (z := level.values.get("elevation_m")) is not None]
    found = order.directions(elevations) or order.directions_by_name([level.name for level in levels])
    if len(order.directions(elevations)) > 1:
        raise refusal(("order",), "Las cotas no van todas en aumento ni todas en descenso. Ordene las filas.")
    if chosen:
        return chosen
    if len(found) > 1:
        raise refusal(
            ("order",),
            "Los nombres de las plantas no siguen un orden. Indique si la primera fila es la más baja o la cubierta.",
        )
    if not found and len(levels) > 1:
        notes.append("Nada indica el orden; se supone que la primera fila es la planta más baja.")
    return found.pop() if found else order.UP


def _above_base(levels: list[Level], notes: list[str]) -> list[Level]:
    """Takes the base row off, and turns elevations into heights."""
    first, z = levels[0], levels[0].values.get("elevation_m")
    carries = any(value for key, value in first.values.items() if key != "elevation_m")
    bare = (
        not carries
        and len(levels) > 1
        and ((z is not None and len(first.values) > 1) or order.level_of(first.name) == 0)
    )
    if order.is_base(first.name) or z == 0 or bare:
        notes.append(
            f"La fila {first.row.number} se toma como la base, no como una planta"
            + (", y sus valores no se usan." if carries else ".")
        )
        levels, floor = levels[1:], z or 0.0
        if floor:
            notes.append(
                f"Las alturas se miden desde la base, a la cota {brief(floor, 6)} m; compruebe que es la rasante."
            )
    else:
        floor = 0.0 if z is None or not first.values.get("height_m") else z - (first.values["height_m"] or 0)
        if z is not None and "height_m" not in first.values:
            notes.append("No hay fila de base; las cotas se miden desde 0.")
    for level in levels:
        if (z := level.values.get("elevation_m")) is not None:
            height = level.values.setdefault("height_m", round(z - floor, 9))
            if height is not None and abs(height - (z - floor)) > _LEVEL_TOLERANCE_M:
                raise refusal(
                    ("column",),
                    f"Fila {level.row.number}: su altura, {brief(height)} m, no es la diferencia de cotas, {brief(z - floor)} m. Descarte una de las dos columnas.",
                )
            floor = z
    return levels


def _storey(level: Level, used: dict[str, Column], faults: list[Fault]) -> dict[str, Any]:
    storey: dict[str, Any] = {"name": level.name} if level.name else {}
    for key, value in level.values.items():
        if key.startswith("loads."):
            storey.setdefault("loads", []).extend(
                [{"kind": key.removeprefix("loads."), "kn_m2": value}] * (value is not None)
            )
        elif value is None:
            faults.append(Fault((), f"Fila {level.row.number}, columna {used[key].title}: la celda está vacía."))
        elif key != "elevation_m":
            storey[key] = value
    try:
        validate(Storey, storey)
    except InputError as error:
        for fault in error.faults:
            column = used.get(str(fault.path[0])) or used.get("elevation_m")
            cell = f", «{shown(level.row.at(column.index))}»" if column and fault.path[0] != "loads" else ""
            faults.append(Fault((), f"Fila {level.row.number}{cell}: {fault.message}"))
    return storey


def _interpret(rows: list[Row], used: dict[str, Column], choices: Choices, reading: Reading, decimal: str) -> Reading:
    """A copy of `reading`, finished with this decimal mark."""
    result = replace(reading, decimal=decimal, notes=list(reading.notes), faults=[])
    levels = [_level(row, used, decimal, result.faults) for row in rows]
    try:
        refuse_any(result.faults)
        levels = _without_bare_total(levels, result.notes)
        result.order = _direction(levels, choices.order, result.notes)
        levels = _above_base(levels if result.order == order.UP else levels[::-1], result.notes)
        if not 0 < len(levels) <= MAX_STOREYS:
            raise refusal((), f"La tabla tiene {len(levels)} plantas, y se admiten de 1 a {MAX_STOREYS}.")
        storeys = [_storey(level, used, result.faults) for level in levels]
        refuse_any(result.faults)
    except InputError as error:
        return replace(result, faults=list(error.faults[:_MOST_FAULTS]))
    return replace(result, storeys=storeys)


def _with_decimal_mark(
    layout: Layout, rows: list[Row], used: dict[str, Column], choices: Choices, reading: Reading
) -> Reading:
    indices = [column.index for key, column in used.items() if key != "name"]
    marks = numerals.decimal_marks(numerals.split_unit(row.at(at))[0] for row in layout.body for at in indices)
    doubts = [
        (row, cell)
        for row in rows
        for at in indices
        if numerals.is_ambiguous(cell := numerals.split_unit(row.at(at))[0])
    ]
    if (
        not marks
        and layout.separator == ","
        and all("." in str(cell) for _, cell in doubts)
        and len(layout.headers) > 1
    ):
        marks = {"."}
    if choices.decimal or len(marks) == 1 or not doubts:
        return _interpret(rows, used, choices, reading, choices.decimal or min(marks, default=","))
    tried = [_interpret(rows, used, choices, reading, mark) for mark in ",."]
    row, cell = doubts[0]
    if len(valid := [result for result in tried if not result.faults]) == 1:
        valid[0].notes.append(
            f"«{cell}» (fila {row.number}) se lee como {brief(numerals.number(cell, valid[0].decimal), 7)}: la otra lectura da valores imposibles."
        )
        return valid[0]
    if not valid and tried[0].faults == tried[1].faults:
        return replace(tried[0], decimal="")
    low, high = sorted(numerals.number(cell, mark) for mark in ",.")
    raise refusal(
        ("decimal",),
        f"Fila {row.number}: «{cell}» es ambiguo, porque puede ser {brief(high, 7)} o {brief(low, 7)}. Indique cuál es el separador decimal.",
    )


def _doubt_heights(reading: Reading, used: dict[str, Column], choices: Choices) -> None:
    column, heights = used.get("height_m"), [storey.get("height_m", 0) for storey in reading.storeys]
    if (
        column
        and column.index not in choices.columns
        and "elevation_m" not in used
        and len(heights) > 2
        and all(b - a > 2 for a, b in pairwise(heights))
    ):
        column.code = ""
        raise refusal(
            ("column",),
            f"Columna {column.title}: sus valores crecen como cotas. Indique si son alturas de planta o cotas.",
        )


def read_table(content: bytes, choices: Choices | None = None) -> Reading:
    """Never raises for bad input: what was understood comes back with its `faults`, for the preview."""
    choices, reading = choices or Choices(), Reading()
    try:
        layout = find_table(content, choices.sheet)
        reading.sheets, reading.sheet = layout.sheets, layout.sheet
        if not layout.body:
            raise refusal(("sheet",), f"El libro tiene varias hojas con tablas: {', '.join(layout.sheets)}. Elija una.")
        used = settle_columns(layout, choices.columns, reading.columns, reading.notes)
        rows = one_row_a_storey(
            _storey_rows(layout, used, reading), [folded(h) for h in layout.headers], used, choices.cases
        )
        if not rows:
            raise refusal((), "La tabla no tiene ninguna planta.")
        reading = _with_decimal_mark(layout, rows, used, choices, reading)
        _doubt_heights(reading, used, choices)
    except InputError as error:
        reading.faults, reading.storeys = list(error.faults), []
    return reading
