"""What the names of storeys say: which is the base, which a total, and whether the roof comes first."""

import re
from collections.abc import Sequence
from itertools import pairwise

from calc.hazard.search import folded

UP, DOWN = "up", "down"

_BASE = re.compile(r"(cota |nivel |planta )?(base|ciment\w*|rasante|suelo|arranque|foundations?)( 0+)*")
_TOTAL = re.compile(r"(sumas?|sum|σ)\b.*|.*\b(sub)?total(es|s)?\b.*")
_ORDINALS = ("primer", "segund", "tercer", "cuart", "quint", "sext", "septim", "octav", "noven", "decim")
_ENGLISH_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_STAIR_HEAD = 1002
_LEVELS = (
    (r"caseton|torreon", _STAIR_HEAD),
    (r"bajo ?cubierta|atico|penthouse", 1000),
    (r"cubierta|cub|azotea|tejado|roof", 1001),
    (r"baj[ao]|pb|ground|gf", 0),
    (r"entreplanta|entresuelo|mezzanine", 0.5),
)


def is_base(name: str) -> bool:
    return bool(_BASE.fullmatch(folded(name)))


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(folded(name.replace("∑", "Σ"))))


def is_stair_head(name: str) -> bool:
    return level_of(name) == _STAIR_HEAD


def level_of(name: str) -> float | None:
    words = folded(name)
    if is_base(name):
        return -1000
    for pattern, level in _LEVELS:
        if re.search(rf"\b({pattern})\b", words):
            return level
    if height := re.search(r"[+\-−±]?[0-9]+[.,][0-9]{1,2}\b", name):
        return float(height[0].replace(",", ".").replace("−", "-").lstrip("±"))
    if words in _ROMAN:
        return _ROMAN.index(words) + 1
    digits = re.findall(r"[0-9]{1,4}", words)
    if re.search(r"\b(sot(ano)?|basement)\b|\bsot(ano)?[0-9]", words) or re.search(r"(^|\s)[-−][0-9]", name):
        return -int(digits[-1] if digits else 1)
    if digits:
        return int(digits[-1]) if len(digits) == 1 else None
    stems = (
        n
        for stems in (_ORDINALS, _ENGLISH_ORDINALS)
        for n, stem in enumerate(stems, 1)
        if re.search(rf"\b{stem}", words)
    )
    return next(stems, None)


def directions(levels: Sequence[float]) -> set[str]:
    """Empty if the levels say nothing, and both if they contradict each other."""
    return {UP if later > earlier else DOWN for earlier, later in pairwise(levels) if later != earlier}


def directions_by_name(names: Sequence[str]) -> set[str]:
    levels = [level_of(name) for name in names]
    if 0 in levels:
        # Beside a ground floor, S1 and B1 are basements; alone, they may be «storey 1».
        levels = [
            -level if level and re.fullmatch(r"(p?s|b) ?[0-9]", folded(name)) else level
            for name, level in zip(names, levels, strict=True)
        ]
    if found := directions([level for level in levels if level is not None]):
        return found
    # One telling name at an end is enough: a roof first, or a ground floor last.
    ends = ((levels[0], DOWN, UP), (levels[-1], UP, DOWN)) if len(levels) > 1 else ()
    return {high if level >= 1000 else low for level, high, low in ends if level is not None and not 1 < level < 1000}
