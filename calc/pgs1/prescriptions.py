"""What the norm asks besides numbers, clause by clause, from prescriptions.toml."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

# Due of every building, and by 5.1.2 and 6.1 of every work whose own clauses say nothing else.
GENERAL = ("3.9", "3.10", "3.12.2", "1.2", "1.3", "2.4")


@dataclass(frozen=True)
class Prescription:
    """It is due in `zones`, and only if each size named in `over` exceeds its figure.

    `any_zone` ones are due even where the work is not bound to the norm.
    """

    clause: str
    text: str
    zones: str = "ABC"
    over: Mapping[str, float] = field(default_factory=dict)
    safety: bool = False
    any_zone: bool = False


def _table() -> dict[str, Prescription]:
    rows = tomllib.loads(Path(__file__).with_name("prescriptions.toml").read_text(encoding="utf-8"))
    return {
        key: Prescription(key.partition("/")[0], **({"text": row} if isinstance(row, str) else row))
        for key, row in rows.items()
    }


PRESCRIPTIONS = _table()


def under(clauses: Iterable[str], zone: str) -> list[Prescription]:
    """Those of these clauses and of their subclauses. `clause/variant` is taken only when named in full."""
    return [
        prescription
        for clause in clauses
        for key, prescription in PRESCRIPTIONS.items()
        if (key == clause or (key.startswith(f"{clause}.") and "/" not in key)) and zone in prescription.zones
    ]
