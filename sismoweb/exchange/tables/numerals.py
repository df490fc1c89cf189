"""The numbers of a table. `1.250` and `1,250` mean nothing alone: the rest of the table must say."""

import re
from collections.abc import Iterable
from contextlib import suppress

from calc.numbers import NumberError, parse
from sismoweb.exchange.tables.cells import Cell
from sismoweb.exchange.tables.headers import unit_of

_AMBIGUOUS = re.compile(r"[+\-−]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_WITH_UNIT = re.compile(r"([^a-zA-Z]*[0-9](?:[eE][+-]?[0-9]+)?) ?([a-zA-Z][a-zA-Z/²2]*)")
_OTHER = {",": ".", ".": ","}


def split_unit(cell: Cell) -> tuple[Cell, str]:
    """«3,00 m» is («3,00», «m»)."""
    cell = re.sub(r"(?i)^cota ", "", cell) if isinstance(cell, str) else cell
    if isinstance(cell, str) and (match := _WITH_UNIT.fullmatch(cell)) and (unit := unit_of(match[2])):
        return match[1], unit
    return cell, ""


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_AMBIGUOUS.fullmatch(cell))


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that the unambiguous cells use for decimals."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and not is_ambiguous(cell) and (found := re.findall("[.,]", cell)):
            with suppress(NumberError):
                parse(cell)
                marks.add(found[-1] if found.count(found[-1]) == 1 else _OTHER[found[-1]])
    return marks


def number(cell: Cell, decimal: str) -> float:
    """Raises NumberError. `decimal` settles an ambiguous cell."""
    if not isinstance(cell, str):
        return cell
    if is_ambiguous(cell):
        cell = cell.replace(_OTHER[decimal], "").replace(".", ",")
    return parse(cell.removeprefix("±"))
