"""Two people's changes to one input, put together as JSON data."""

from difflib import SequenceMatcher
from typing import Any

Row = dict[str, Any]

# Lists of objects that are edited as one value, whose items mean nothing apart.
_WHOLE = ("columns", "beams")


def _keys(rows: list[Row]) -> list[str]:
    """A row's name if that tells it from the rest, and otherwise its contents."""
    names = [str(row.get("id") or row.get("name") or row.get("kind") or "") for row in rows]
    return [name if name and names.count(name) == 1 else repr(row) for name, row in zip(names, rows, strict=True)]


def _origins(base: list[Row], side: list[Row]) -> list[int | None]:
    """For each row of `side`, which of `base` it comes from; None for a new one."""
    old, new = _keys(base), _keys(side)
    if any("id" in row for row in side) or (sorted(old) == sorted(new) and len(set(old)) == len(old)):
        return [old.index(key) if key in old else None for key in new]
    if len(base) == len(side):
        return list(range(len(side)))
    origins: list[int | None] = [None] * len(side)
    for _, start, end, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        for origin, at in zip(range(start, end), range(first, last), strict=False):
            origins[at] = origin
    return origins


def _rows(base: list[Row], theirs: list[Row], mine: list[Row]) -> list[Row]:
    their_origins, my_origins = _origins(base, theirs), _origins(base, mine)
    their_rows = dict(zip(their_origins, theirs, strict=True))
    if my_origins == list(range(len(base))) and set(my_origins) <= set(their_origins):
        # Only they added or moved rows, so theirs is the order.
        return [
            row if at is None else merged(base[at], row, mine[at])
            for at, row in zip(their_origins, theirs, strict=True)
        ]
    rows = [
        (origin, row if origin is None else merged(base[origin], their_rows.get(origin, base[origin]), row))
        for origin, row in zip(my_origins, mine, strict=True)
        if origin is None or origin in their_rows or row != base[origin]
    ]
    added = _keys([row for origin, row in rows if origin is None])
    at = 0
    for origin, row in zip(their_origins, theirs, strict=True):
        if origin is not None:
            at = next((place + 1 for place, kept in enumerate(rows) if kept[0] == origin), at)
        elif _keys([row])[0] not in added:
            rows.insert(at, (None, row))
            at += 1
    return [row for _, row in rows]


def merged(base: Any, theirs: Any, mine: Any, key: str = "") -> Any:
    """Each side's changes. Mine stand where both changed one value."""
    if mine == base:
        return theirs
    sides = (base, theirs, mine)
    if theirs == base or key in _WHOLE:
        return mine
    if all(isinstance(side, dict) for side in sides):
        return {key: merged(base.get(key), theirs.get(key), mine.get(key), key) for key in {**theirs, **mine}}
    if all(isinstance(side, list) and all(isinstance(row, dict) for row in side) for side in sides):
        return _rows(base, theirs, mine)
    return mine
