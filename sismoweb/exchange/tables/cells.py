"""A file becomes grids of cells: one for each sheet of a workbook, or for each way of splitting a text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from calc.findings import InputError, refusal
from sismoweb.exchange.text import decoded

MAX_ROWS = 5000
MAX_COLUMNS = 80
MAX_UNPACKED_BYTES = 20 * 1024 * 1024
# What parsing XML costs in memory goes by its tags, however few bytes they take.
MAX_TAGS = 400_000
MAX_STYLE_TAGS = 70_000
_MAX_SHEETS = 40
_MAX_CELL = 300
_UNCALCULATED = "fórmula sin calcular; guárdela en Excel"

# A workbook's numbers arrive as numbers, and so are never ambiguous.
Cell = str | float


class Row(NamedTuple):
    """`number` counts from 1, as the user's own program shows it."""

    number: int
    cells: list[Cell]

    def at(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def shown(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}".replace(".", ",")


def _cleaned(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = " ".join("" if value is None else str(value)[:_MAX_CELL].split())
    return "".join(filter(str.isprintable, text)).removeprefix("'")


def _rows(lines: Iterable[Iterable[Any]]) -> list[Row]:
    rows: list[Row] = []
    for number, values in enumerate(lines, 1):
        raw = list(values)[: MAX_COLUMNS + 1]
        cells = [_cleaned(value) for value in raw] if raw.count(None) < len(raw) else []
        while cells and cells[-1] == "":
            cells.pop()
        if cells and number > MAX_ROWS:
            raise refusal((), f"La tabla pasa de {MAX_ROWS} filas; deje solo las de las plantas.")
        if len(cells) > MAX_COLUMNS:
            raise refusal((), f"La fila {number} pasa de {MAX_COLUMNS} columnas; deje solo las de la tabla.")
        if cells:
            rows.append(Row(number, cells))
    return rows


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal((), "Es un libro de Excel antiguo (.xls) o con contraseña. Guárdelo como .xlsx o como CSV.")
    return content.startswith(b"PK\x03\x04")


def _check_size(content: bytes) -> None:
    too_large = refusal((), "El libro es demasiado grande una vez descomprimido. Copie la tabla a un libro nuevo.")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members, tags = archive.infolist(), 0
        if len(members) > 1000 or sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise too_large
        for member in members:
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(member) as file:
                own = 0
                while chunk := file.read(1 << 16):
                    own += chunk.count(b"<")
                    if tags + own > MAX_TAGS or (own > MAX_STYLE_TAGS and "styles" in member.filename.lower()):
                        raise too_large
                tags += own


def _sheet_rows(values: Any, formulas: Any) -> list[Row]:
    """A formula that was never calculated stays as its text, so that it is quoted instead of vanishing."""
    window = (1, MAX_ROWS + 1, 1, MAX_COLUMNS)
    pairs = zip(values.iter_rows(*window, values_only=True), formulas.iter_rows(*window, values_only=True), strict=True)
    return _rows(
        row
        if row == typed
        else [_UNCALCULATED if v is None and f and '""' not in str(f) else v for v, f in zip(row, typed, strict=True)]
        for row, typed in pairs
    )


def sheets(content: bytes) -> dict[str, list[Row]]:
    """The visible sheets that are not empty, by name. One that is too long for a storey table is passed over."""
    from openpyxl import load_workbook

    found, refused = {}, []
    try:
        _check_size(content)
        with warnings.catch_warnings(action="ignore"):
            books = [
                load_workbook(io.BytesIO(content), read_only=True, data_only=flag, keep_links=False)
                for flag in (True, False)
            ]
            for values, formulas in zip(*(book.worksheets[:_MAX_SHEETS] for book in books), strict=True):
                try:
                    if values.sheet_state == "visible" and (rows := _sheet_rows(values, formulas)):
                        found[values.title] = rows
                except InputError as error:
                    refused.append(error)
        if refused and not found:
            raise refused[0]
        return found
    except InputError:
        raise
    except Exception:  # A damaged workbook can make zipfile and openpyxl raise nearly anything.
        raise refusal((), "El archivo está dañado o no es un libro de Excel (.xlsx).") from None


def splittings(content: bytes) -> Iterator[tuple[str, list[Row]]]:
    """(separator, rows), likeliest first. A space stands for any run of them."""
    lines = decoded(content).rstrip().split("\n", MAX_ROWS)
    if len(lines) > MAX_ROWS:
        raise refusal((), f"La tabla pasa de {MAX_ROWS} filas; deje solo las de las plantas.")
    if any(len(line) > 20_000 for line in lines):
        raise refusal((), "El archivo tiene líneas demasiado largas para ser una tabla de plantas.")
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[0]):
        lines[0] = ""
    for separator in [declared[1]] if declared else "\t;|,":
        try:
            yield (
                separator,
                _rows(
                    csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=separator != "\t")
                ),
            )
        except (csv.Error, ValueError, InputError):
            continue
    if not declared:
        for pattern in (r"\s{2,}", r"\s+(?![(\[])"):
            yield " ", _rows(re.split(pattern, line.strip())[:MAX_COLUMNS] for line in lines)
