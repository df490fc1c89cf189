"""Find a municipality as people type it: any case, no accents, either language, a slipped letter."""

import re
import unicodedata
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from calc.hazard.table import Municipality, municipalities

_ARTICLE = re.compile(r"(el|la|los|las|l|els|les|es|sa|ses|s|o|a|os|as) (.+)")
_NAME_IN_NORM = re.compile(r"figura como «(.+?)»")

# Castilian names in common use that the INE no longer carries.
_OTHER_NAMES = {
    "07026": "Ibiza", "07040": "Palma de Mallorca", "08279": "Tarrasa",
    "15030": "La Coruña", "17066": "Figueras", "17079": "Gerona", "20036": "Fuenterrabía",
    "25120": "Lérida", "32054": "Orense", "46017": "Alcira", "46145": "Játiva",
    "46184": "Onteniente", "46244": "Torrente", "48013": "Baracaldo",
}  # fmt: skip


def folded(text: str) -> str:
    """Lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("·", ""))
    return " ".join(re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))))


def _spellings(town: Municipality) -> set[str]:
    names = [town.name, *town.name.split("/"), *_NAME_IN_NORM.findall(town.note), _OTHER_NAMES.get(town.ine, "")]
    found = {folded(name) for name in names if name}
    for match in filter(None, map(_ARTICLE.fullmatch, list(found))):
        found |= {match[2], f"{match[2]} {match[1]}"}
    return found


@cache
def _index() -> tuple[list[str], list[Municipality]]:
    pairs = [(spelling, town) for town in municipalities().values() for spelling in sorted(_spellings(town))]
    return [spelling for spelling, _ in pairs], [town for _, town in pairs]


@cache
def _province_words(province: str) -> str:
    return f" {folded(province)}"


def _rank(query: str, words: list[str], spelling: str, town: Municipality) -> int | None:
    if spelling == query:
        return 0
    if spelling.startswith(query):
        return 1 if spelling[len(query)] == " " else 2
    if f" {query}" in spelling:
        return 3
    place = f" {spelling}{_province_words(town.province)}"
    if len(words) > 1 and all(f" {word}" in place for word in words):
        return 1 if query.startswith(f"{spelling} ") else 4
    return None


def search(text: str, limit: int = 10) -> list[Municipality]:
    """Best first. An empty list means «not found», which never means exempt."""
    query = folded(text[:100])
    if query.isdigit():
        return [town for ine, town in municipalities().items() if ine.startswith(query)][:limit]
    if not query:
        return []
    spellings, towns = _index()
    words = query.split()
    ranked = [
        (rank, len(spelling), town)
        for spelling, town in zip(spellings, towns, strict=True)
        if words[0] in spelling and (rank := _rank(query, words, spelling, town)) is not None
    ]
    if len(query) > 3:
        slips = process.extract(query, spellings, scorer=OSA.distance, score_cutoff=1 + (len(query) > 8), limit=50)
        ranked += [(4 + int(edits), abs(len(name) - len(query)), towns[at]) for name, edits, at in slips]
    ranked.sort(key=lambda item: (item[0], item[2].name not in item[2].province, item[1], item[2].name))
    return list(dict.fromkeys(town for _, _, town in ranked))[:limit]
