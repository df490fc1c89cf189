"""Settles what each column means, from its heading, its cells and the user's answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calc.findings import Fault, InputError, refusal, refuse_any
from sismoweb.exchange.tables import numerals
from sismoweb.exchange.tables.cells import Cell, shown
from sismoweb.exchange.tables.headers import Meaning, is_mass, meanings
from sismoweb.exchange.tables.layout import Layout, is_numeric

IGNORE = "ignore"


@dataclass
class Column:
    """`code` is its `Meaning.code`, IGNORE, or empty while it is in question."""

    index: int
    header: str
    samples: list[str]
    meaning: Meaning | None
    code: str = ""
    cases: list[str] = field(default_factory=list)
    case: str = ""

    @property
    def title(self) -> str:
        return f"«{self.header}»" if self.header else f"n.º {self.index + 1}"


def _settle_column(column: Column, cells: list[Cell], chosen: str | None, notes: list[str]) -> None:
    if chosen:
        column.meaning = next((meaning for meaning in meanings() if chosen in (meaning.code, meaning.role.key)), None)
        if column.meaning is None and chosen != IGNORE:
            raise refusal(("column",), f"Columna {column.title}: «{chosen[:40]}» no es un significado conocido.")
    elif not any(cell != "" for cell in cells):
        column.meaning = None
    elif column.meaning is None and any(map(is_numeric, cells)):
        notes.append(f"No se usa la columna {column.title}.")
    meaning = column.meaning
    if meaning and meaning.role.units and not meaning.unit:
        own = next(filter(None, (numerals.split_unit(cell)[1] for cell in cells)), "")
        if not own and is_mass(column.header):
            raise refusal(
                ("column",), f"Columna {column.title}: no dice si la masa está en t o en kg. Indique su unidad."
            )
        column.meaning = meaning = replace(meaning, unit=own or next(iter(meaning.role.units)))
        if not own:
            notes.append(f"La columna {column.title} no dice su unidad; se supone {meaning.unit}.")
    if meaning and meaning.role.units and meaning.unit not in meaning.role.units:
        units = ", ".join(meaning.role.units)
        raise refusal(
            ("column",), f"Columna {column.title}: no se conoce la unidad «{meaning.unit}». Se admiten {units}."
        )
    column.code = meaning.code if meaning else IGNORE


def settle_columns(
    layout: Layout, chosen: Mapping[int, str], columns: list[Column], notes: list[str]
) -> dict[str, Column]:
    """The columns in use, by role. `columns` gets them all, so that the preview has them even if this raises."""
    faults: list[Fault] = []
    used: dict[str, Column] = {}
    for index, (header, meaning) in enumerate(zip(layout.headers, layout.meanings, strict=True)):
        cells = [row.at(index) for row in layout.body]
        columns.append(column := Column(index, header, [shown(cell) for cell in cells[:3]], meaning))
        try:
            _settle_column(column, cells, chosen.get(index), notes)
        except InputError as error:
            faults += error.faults
            continue
        if column.meaning and (first := used.setdefault(column.meaning.role.key, column)) is not column:
            numbers_only = all(is_numeric(row.at(first.index)) or row.at(first.index) == "" for row in layout.body)
            is_name = column.meaning.role.key == "name"
            if is_name and numbers_only:
                used["name"], column = column, first
            elif not is_name and (first.code, [row.at(first.index) for row in layout.body]) != (
                column.code,
                cells,
            ):
                faults.append(
                    Fault(
                        ("column",),
                        f"Las columnas {first.title} y {column.title} dan el mismo dato con valores distintos. Descarte una.",
                    )
                )
                continue
            column.code = IGNORE
    if "name" not in used and (spare := next((c for c in columns if c.code == IGNORE and c.index not in chosen), None)):
        texts = [row.at(spare.index) for row in layout.body]
        if spare.index == 0 and sum(not is_numeric(cell) and cell != "" for cell in texts) > len(texts) / 2:
            used["name"], spare.code = spare, "name"
    refuse_any(faults)
    if not set(used) - {"name"}:
        raise refusal(
            ("column",),
            "No se reconoce ninguna columna. Ponga cabeceras como «Altura (m)» y «Peso (kN)», o indique qué es cada una.",
        )
    return used
