"""A rule of a norm with the evidence behind it. Each is declared beside the code that applies it."""

from dataclasses import dataclass
from enum import Enum

PENDING_LABEL = "pendiente de cotejo con el BOE"


class Status(Enum):
    TEXT = "read in the norm's text"
    SECONDARY = "secondary sources agree"
    PENDING = "pending a check against the BOE"
    CHOICE = "our criterion"
    DERIVED = "mechanics, not a clause"


@dataclass(frozen=True)
class Rule:
    """`summary` is in English, for docs/rules.md. A pending rule warns; it never blocks or exempts."""

    norm: str
    clause: str
    status: Status
    summary: str

    def __post_init__(self) -> None:
        DECLARED.append(self)

    @property
    def citation(self) -> str:
        """What the memoria prints. A dagger marks a pending rule; a choice is never cited as the norm."""
        if self.status is Status.CHOICE:
            return "Criterio adoptado"
        if self.status is Status.DERIVED:
            return "Cálculo elástico"
        return f"{self.norm} {self.clause}".strip() + ("†" if self.status is Status.PENDING else "")


DECLARED: list[Rule] = []
