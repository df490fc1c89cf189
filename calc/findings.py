"""What is wrong with an input (a fault, which stops the work) or worth saying about a result (a notice)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from calc.rules import Rule

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Fault:
    """`message` is plain Spanish that names the field. `missing` tells unfinished from wrong."""

    path: Path
    message: str
    missing: bool = False

    @property
    def key(self) -> str:
        """`buildings[0].storeys[1].height_m`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return "".join(steps).removeprefix(".")

    def under(self, *prefix: str | int) -> "Fault":
        return replace(self, path=(*prefix, *self.path))

    def __str__(self) -> str:
        line = f"{self.key}: {self.message}" if self.path else self.message
        return "".join(letter if letter.isprintable() else " " for letter in line)


class InputError(Exception):
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, self.faults)))


def refusal(path: Path, message: str, *, missing: bool = False) -> InputError:
    return InputError([Fault(path, message, missing)])


def refuse_any(faults: Sequence[Fault]) -> None:
    if faults:
        raise InputError(faults)


class Level(IntEnum):
    """Gravest first. All but criteria go on page one; the first two withhold «cumple»."""

    FAILURE = 1
    MISSING = 2
    WARNING = 3
    CRITERION = 4


@dataclass(frozen=True)
class Notice:
    """`text` is Spanish prose (see calc.prose)."""

    level: Level
    text: str
    rule: Rule | None = None

    @property
    def is_open(self) -> bool:
        """A failed check or a missing datum."""
        return self.level <= Level.MISSING


@dataclass(frozen=True)
class Condition:
    """A requirement, checked by the program or declared by the designer. `holds` is None if unknown."""

    text: str
    holds: bool | None
    declared: bool = False
    value: str = ""
