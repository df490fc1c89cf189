"""Which rows of a table's body are storeys."""

import re

from calc.findings import refusal
from calc.hazard.search import folded
from calc.structure import order
from sismoweb.exchange.tables.cells import Row, shown
from sismoweb.exchange.tables.columns import Column
from sismoweb.exchange.tables.layout import Layout, is_numeric

_SEVERAL = re.compile(
    r".*[0-9]\S* (a|al|a la|hasta|to) \D*[0-9].*|(plantas |floors |storeys )?[0-9]{1,2}\S? ?[-–] ?[1-9][0-9]?\S?|.*[(\s][x×] ?[0-9]+\)?",
    re.IGNORECASE,
)


def _is_remark(row: Row, first_column_is_a_value: bool) -> bool:
    text, *others = (shown(cell) for cell in row.cells if cell != "")
    names_a_storey = order.level_of(text) is not None and len(text.split()) <= 3 and not re.search("[:#/]", text)
    wordy = text[0] in "#*" or ":" in text or len(text.split()) > 2
    return not others and not is_numeric(text) and not names_a_storey and (wordy or not first_column_is_a_value)


def _check_width(layout: Layout, row: Row) -> None:
    extra = row.at(len(layout.headers))
    if layout.separator and extra != "" and is_numeric(extra):
        hint = " Si los decimales llevan coma, separe las columnas con punto y coma." * (layout.separator == ",")
        raise refusal((), f"Fila {row.number}: tiene más celdas que la cabecera, y sobra «{shown(extra)}».{hint}")


def storey_rows(layout: Layout, used: dict[str, Column], notes: list[str]) -> list[Row]:
    """Drops totals, what follows them, and remarks. Refuses a row that stands for several storeys."""
    values = [column.index for key, column in used.items() if key != "name"]
    name_at = used["name"].index if "name" in used else None
    rows, remarks, after_total = list[Row](), [], False
    for row in layout.body:
        _check_width(layout, row)
        name = shown(row.at(name_at))
        if any(order.is_total(shown(row.at(at))) for at in {*range(min(values) + 1), name_at}):
            notes.append(f"Se omite la fila {row.number}, que es un total.")
            after_total = bool(rows)
        elif (after_total and order.level_of(name) is None) or (
            len(row.cells) == 1 and re.match(r"#\s", shown(row.cells[0]))
        ):
            remarks.append(row)
        elif _SEVERAL.fullmatch(name):
            raise refusal((), f"Fila {row.number}: «{name}» parece agrupar varias plantas. Ponga una fila por planta.")
        else:
            rows.append(row)
    while rows and _is_remark(rows[-1], 0 in values):
        remarks.append(rows.pop())
    notes += [
        f"Se omite la fila {row.number}: «{' '.join(map(shown, row.cells)).strip()[:40]}»." for row in remarks[:8]
    ]
    return rows


def check_no_repeats(rows: list[Row], used: dict[str, Column]) -> None:
    """«Tipo» may come many times, but «Story2» twice is two diaphragms or two tables."""
    seen = set()
    for row in rows if "name" in used else ():
        name = shown(row.at(used["name"].index))
        if folded(name) and order.level_of(name) is not None and name in seen:
            raise refusal((), f"Fila {row.number}: «{name}» aparece dos veces. Deje una fila por planta.")
        seen.add(name)
