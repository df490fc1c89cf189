"""Where the table is within a grid: its heading row, its row of units, and its body."""

import re
from dataclasses import dataclass, field, replace

from calc.findings import refusal
from calc.hazard.search import folded
from sismoweb.exchange.tables.cells import Cell, Row, is_workbook, sheets, shown, splittings
from sismoweb.exchange.tables.headers import Meaning, recognise, unit_of

_ROWS_SEARCHED = 40
_NUMERIC = re.compile(r"[+\-−±]? ?[.,]?[0-9][0-9., ]*([eE][+-]?[0-9]+)?")


@dataclass
class Layout:
    """Without a heading row, `headers` are empty and no column has a meaning."""

    headers: list[str]
    meanings: list[Meaning | None]
    body: list[Row]
    separator: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    is_even: bool = True

    @property
    def score(self) -> tuple[int, int]:
        known = {meaning.role.key for meaning in self.meanings if meaning}
        values = known - {"name"}
        return len(known) * bool(values), sum(is_numeric(cell) for row in self.body[:3] for cell in row.cells)


def is_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(cell))


def _texts(row: Row, width: int) -> list[str]:
    return [shown(row.at(column)) for column in range(width)]


def _headed(rows: list[Row]) -> Layout:
    """Takes the first row as the heading. X and Y below a shared heading, and then units, may follow."""
    head, *body = rows
    width = max(len(row.cells) for row in rows[:3] if row is head or not any(map(is_numeric, row.cells)))
    headers, units = _texts(head, width), [""] * width
    if body and {"x", "y"} <= {folded(text) for text in _texts(body[0], width)}:
        below = _texts(body.pop(0), width)
        for column, text in enumerate(below):
            shared = shown(head.at(column - 1)) if folded(text) == "y" and not headers[column] else headers[column]
            headers[column] = f"{shared} {text}".strip()
    if (
        body
        and not any(map(is_numeric, body[0].cells))
        and any(unit_of(shown(cell)) or "/" in shown(cell) for cell in body[0].cells)
    ):
        units = _texts(body.pop(0), width)
    meanings = [recognise(header, unit) for header, unit in zip(headers, units, strict=True)]
    is_even = len({len(row.cells) for row in rows}) == 1
    return Layout(headers, meanings, [row for row in body if row.cells != head.cells], is_even=is_even)


def _located(rows: list[Row]) -> Layout:
    starts = [at for at, row in enumerate(rows[:_ROWS_SEARCHED]) if not any(map(is_numeric, row.cells))]
    best = max(starts, key=lambda at: _headed(rows[at : at + 6]).score, default=None)
    if best is not None and (layout := _headed(rows[best:])).score[0]:
        return layout
    first = next((at for at, row in enumerate(rows) if any(map(is_numeric, row.cells))), len(rows))
    width = max((len(row.cells) for row in rows[first:]), default=0)
    return Layout(_texts(rows[first - 1], width) if first else [""] * width, [None] * width, rows[first:])


def _likelihood(layout: Layout) -> tuple[int, int]:
    """Without a known heading, a comma is likelier a decimal mark than a separator, and a space part of a name."""
    known, numbers = layout.score
    return known, 0 if known or layout.separator in ", " else numbers


def find_table(content: bytes, sheet: str = "") -> Layout:
    """Raises InputError. With several sheets that hold a table, `sheet` is empty until one is named."""
    if not is_workbook(content):
        layouts = [replace(_located(rows), separator=separator) for separator, rows in splittings(content)]
        # Split by spaces, a missing cell moves all that follow it, so every line must have the same number.
        aligned = [one for one in layouts if one.separator != " " or one.is_even]
        layout = max(aligned, key=_likelihood, default=Layout([], [], []))
    else:
        found = {name: _located(rows) for name, rows in sheets(content).items()}
        names = [name for name, layout in found.items() if layout.score[0]] or list(found)
        if sheet and sheet not in found:
            raise refusal(("sheet",), f"El libro no tiene ninguna hoja «{sheet[:40]}» con datos.")
        chosen = sheet or (names[0] if len(names) == 1 else "")
        if names and not chosen:
            return Layout([], [], [], sheets=names)
        layout = found.get(chosen, Layout([], [], []))
        layout.sheet, layout.sheets = chosen, names
    if not layout.body:
        raise refusal((), "No se encuentra ninguna tabla con números: hace falta una fila por planta.")
    return layout
