"""A rule of a norm with the evidence behind it. Each is declared beside the code that applies it."""

from dataclasses import dataclass
from enum import Enum


class Status(Enum):
    TEXT = "read in the norm's text"
    COMMENTARY = "read in the norm's commentary"
    SECONDARY = "known through other sources"
    PENDING = "recalled, not read"
    CHOICE = "our criterion"
    DERIVED = "mechanics, not a clause"


@dataclass(frozen=True)
class Rule:
    """`summary` is in English, for docs/rules.md. A pending rule gives a hint and nothing else.

    `through` names the one source by which a rule is known.
    """

    norm: str
    clause: str
    status: Status
    summary: str
    through: str = ""

    def __post_init__(self) -> None:
        DECLARED.append(self)

    @property
    def citation(self) -> str:
        """What the memoria prints. Neither a choice nor a commentary is cited as the norm."""
        if self.status is Status.CHOICE:
            return "Criterio adoptado"
        if self.status is Status.DERIVED:
            return "Cálculo elástico"
        if self.status is Status.COMMENTARY:
            return f"{self.norm}, comentario {self.clause}"
        return f"{self.norm} {self.clause}".strip() + (f", según {self.through}" if self.through else "")


DECLARED: list[Rule] = []

MODEL_DATA = Rule("Model", "", Status.DERIVED, "No verdict rests on data that contradict each other or are missing")
