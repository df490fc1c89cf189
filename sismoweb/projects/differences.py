"""What changed between two inputs, in words, and how two people's changes are put together."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from calc.hazard.table import municipalities
from calc.inputs.base import Choice, Input, specs
from calc.inputs.shorthand import write_sections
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


def _rows(label: str, old: tuple[Input, ...], new: tuple[Input, ...]) -> Iterator[str]:
    keys = [[getattr(row, "id", None) or getattr(row, "name", "") for row in rows] for rows in (old, new)]
    renamed_in_place = len(old) == len(new) and not any(hasattr(row, "id") for row in new)
    if not renamed_in_place and all(all(names) and len(set(names)) == len(names) for names in keys):
        before, after = (dict(zip(names, rows, strict=True)) for names, rows in zip(keys, (old, new), strict=True))
        pairs = [(f"{label} «{key}»", before.get(key), after.get(key)) for key in before | after]
    else:
        names = [f"«{name}»" if name else f"n.º {at}" for at, name in enumerate([*keys[1], *keys[0][len(new) :]], 1)]
        pairs = [(f"{label} {name}", a, b) for name, (a, b) in zip(names, zip_longest(old, new), strict=True)]
    for where, a, b in pairs:
        if a is None or b is None:
            yield f"{where}: se {'añade' if a is None else 'quita'}"
        else:
            yield from _fields(f"{where} › ", a, b)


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


def merged(base: Any, theirs: Any, mine: Any) -> Any:
    """Each side's changes to JSON data. Mine stand where both changed a value, or a list's length."""
    if mine == base:
        return theirs
    sides = (base, theirs, mine)
    if all(isinstance(side, dict) for side in sides):
        return {key: merged(base.get(key), theirs.get(key), mine.get(key)) for key in {**theirs, **mine}}
    if all(
        isinstance(side, list) and len(side) == len(base) and all(isinstance(row, dict) for row in side)
        for side in sides
    ):
        same_rows = all(a.get("id") == b.get("id") == c.get("id") for a, b, c in zip(*sides, strict=True))
        return [merged(*rows) for rows in zip(*sides, strict=True)] if same_rows else mine
    return mine
