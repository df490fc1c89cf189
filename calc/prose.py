"""The one mark in our Spanish sentences: `a_b` is the symbol a with the subscript b."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

# Stands for an underscore that a user typed. Input validation refuses control characters.
_KEPT_UNDERSCORE = "\x1a"
_SYMBOL = re.compile(r"(?<!\w)([ΣΔ]?(?:EI|[A-Za-zΑ-ω]))_([^\W_]+(?:,[^\W_]+)*)")


class Run(NamedTuple):
    """Plain text, or a symbol when it has a subscript."""

    text: str
    subscript: str = ""


def literal(text: str) -> str:
    """Wrap every text that a user typed before it joins a sentence, so that «P_1» stays «P_1»."""
    return text.replace("_", _KEPT_UNDERSCORE)


def runs(text: str) -> Iterator[Run]:
    pieces = _SYMBOL.split(text)
    for start in range(0, len(pieces), 3):
        if pieces[start]:
            yield Run(pieces[start].replace(_KEPT_UNDERSCORE, "_"))
        if start + 1 < len(pieces):
            yield Run(pieces[start + 1], pieces[start + 2])


def plain(text: str) -> str:
    """For places that cannot show a subscript."""
    return "".join(run.text + run.subscript for run in runs(text))


def listing(items: Sequence[str]) -> str:
    """«a, b y c»."""
    return " y ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: int, one: str, many: str = "") -> str:
    """«1 planta», «3 plantas»."""
    return f"{count} {one if count == 1 else many or one + 's'}"


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
