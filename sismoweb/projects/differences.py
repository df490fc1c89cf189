"""What changed between two inputs, in words."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from calc.building import MeasureDecision
from calc.hazard.table import municipalities
from calc.inputs.base import Choice, Input, specs
from calc.inputs.shorthand import write_sections
from calc.ncse02.measures import PROPOSALS
from calc.numbers import exact
from calc.prose import clipped

_AS_ONE_VALUE = ("columns", "beams", "loads")


def _shown(key: str, value: Any) -> str:
    if value is None or value in ("", ()):
        return "(vacío)"
    if isinstance(value, bool):
        return "sí" if value else "no"
    if isinstance(value, Choice):
        return value.label
    if key == "municipality" and value in municipalities():
        return municipalities()[value].title
    if isinstance(value, str):
        return f"«{clipped(value, 80)}»"
    if key == "loads":
        return "; ".join(f"{load.kind.label} {exact(load.kn_m2)}" for load in value)
    if key in _AS_ONE_VALUE:
        return write_sections(value)
    if isinstance(value, tuple):
        return "; ".join(map(exact, value)) if len(value) <= 30 else f"{len(value)} valores"
    return exact(value)


def _name(row: Input) -> str:
    if isinstance(row, MeasureDecision):
        return PROPOSALS[row.id].title if row.id in PROPOSALS else row.id
    return getattr(row, "name", "")


def _contents(row: Input) -> str:
    """So that the history is enough to type a removed row again."""
    values = [
        f"{spec.label}: {_shown(key, getattr(row, key))} {spec.unit}".strip()
        for key, spec in specs(type(row)).items()
        if key not in ("id", "name", "text") and getattr(row, key) not in (spec.default, None)
    ]
    return f" ({', '.join(values)})" if values else ""


def _rows(label: str, old: tuple[Input, ...], new: tuple[Input, ...]) -> Iterator[str]:
    keys = [list(map(_name, rows)) for rows in (old, new)]
    renamed_in_place = len(old) == len(new) and not any(hasattr(row, "id") for row in new)
    if not renamed_in_place and all(all(names) and len(set(names)) == len(names) for names in keys):
        before, after = (dict(zip(names, rows, strict=True)) for names, rows in zip(keys, (old, new), strict=True))
        pairs = [(f"{label} «{key}»", before.get(key), after.get(key)) for key in before | after]
    else:
        names = [f"«{name}»" if name else f"n.º {at}" for at, name in enumerate([*keys[1], *keys[0][len(new) :]], 1)]
        pairs = [(f"{label} {name}", a, b) for name, (a, b) in zip(names, zip_longest(old, new), strict=True)]
    for where, a, b in pairs:
        if a and b:
            yield from _fields(f"{where} › ", a, b)
        elif row := a or b:
            yield f"{where}: se {'quita' if a else 'añade'}{_contents(row)}"


def _fields(prefix: str, old: Input, new: Input) -> Iterator[str]:
    for key, spec in specs(type(new)).items():
        a, b, label = getattr(old, key), getattr(new, key), prefix + spec.label
        if a == b:
            continue
        if isinstance(a or b, Input):
            yield from _fields(f"{label} › ", a or type(b)(), b or type(a)())
        elif spec.many and key not in _AS_ONE_VALUE and isinstance((a or b)[0], Input):
            yield from _rows(label, a, b)
        else:
            yield f"{label}: {_shown(key, a)} → {_shown(key, b)} {spec.unit}".strip()


def differences(old: Input, new: Input, most: int = 60) -> list[str]:
    lines = list(_fields("", old, new))
    return lines if len(lines) <= most else [*lines[:most], f"… y {len(lines) - most} cambios más"]
