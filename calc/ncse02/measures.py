"""The constructive measures of chapter 4, as proposals for the designer to confirm, edit or drop.

Thresholds are on ac, not ab. A proposal holds no computed figure, so a confirmed text cannot go stale.
"""

import math
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from calc.building import Building, MeasureState, System
from calc.findings import Fault, Level, Notice, refuse_any
from calc.ncse02 import rule
from calc.numbers import settled
from calc.prose import counted, literal
from calc.rules import Rule, Status


@dataclass(frozen=True)
class Proposal:
    """Applies from `ac_from` up to but not including `ac_below`; `material` empty means any."""

    id: str
    title: str
    text: str
    rule: Rule
    material: str = ""
    ac_from: float = 0.0
    ac_below: float = math.inf
    ductility_from: int = 1

    def applies(self, system: System, ac: float, ductility: int) -> bool:
        materials = {
            "": True,
            "masonry": system is System.MASONRY,
            "concrete": system.is_concrete,
            "concrete_walls": system is System.CONCRETE_WALLS,
            "steel": system.is_steel,
        }
        in_range = self.ac_from <= settled(ac) < self.ac_below and self.ductility_from <= ductility
        return in_range and materials[self.material]


@dataclass(frozen=True)
class Measure:
    """`state` is None until the designer decides. `text` is prose, and the designer's once confirmed."""

    proposal: Proposal
    state: MeasureState | None
    text: str


def _proposals() -> Iterator[Proposal]:
    table = tomllib.loads(Path(__file__).with_name("measures.toml").read_text(encoding="utf-8"))
    for key, row in table.items():
        status = Status.SECONDARY if row.pop("sourced", False) else Status.PENDING
        yield Proposal(key, rule=rule(row.pop("clause"), status, f"Constructive measure `{key}`"), **row)


PROPOSALS = {proposal.id: proposal for proposal in _proposals()}


def check_decisions(building: Building) -> None:
    ids = [decision.id for decision in building.measures]
    refuse_any([
        Fault(("measures", at, "id"), f"Medida: «{key}» {'está repetida' if key in PROPOSALS else 'no existe'}.")
        for at, key in enumerate(ids)
        if key not in PROPOSALS or key in ids[:at]
    ])  # fmt: skip


def measures(building: Building, ac: float) -> tuple[Measure, ...]:
    """Empty until the system and a ductility are known. The higher of the two ductilities governs."""
    check_decisions(building)
    ductility = max(building.x.ductility or 0, building.y.ductility or 0)
    decisions = {decision.id: decision for decision in building.measures}
    found = []
    for proposal in PROPOSALS.values():
        if building.system and proposal.applies(
            System.MASONRY if building.is_masonry else building.system, ac, ductility
        ):
            decision = decisions.get(proposal.id)
            text = literal(decision.text) if decision and decision.text else proposal.text
            found.append(Measure(proposal, decision.state if decision else None, text))
    return tuple(found)


def undecided(found: tuple[Measure, ...]) -> Iterator[Notice]:
    if found and all(measure.state is MeasureState.DROPPED for measure in found):
        yield Notice(
            Level.MISSING,
            "Se han descartado todas las medidas constructivas, y el capítulo 4 obliga siempre que la norma se aplica.",
        )
    if count := sum(measure.state is None for measure in found):
        text = counted(count, "medida constructiva espera", "medidas constructivas esperan")
        yield Notice(Level.MISSING, f"{text} la confirmación del proyectista.")
