"""The constructive measures of chapter 4, as proposals for the designer to confirm, edit or drop.

Thresholds are on ac, not ab. A proposal holds no computed figure, so a confirmed text cannot go stale.
"""

import math
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from calc.building import Building, MeasureState, System
from calc.findings import Fault, Level, Notice, refuse_any
from calc.inputs.planes import PlaneKind
from calc.ncse02 import rule
from calc.numbers import Array, beside, brief, settled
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


def _uneven_masses(building: Building, weights_kn: Array) -> str:
    names, weights = building.storey_names, weights_kn.tolist()
    for at, weight in enumerate(weights):
        lightest = min(weights[max(0, at - 1) : at + 2])
        for base, most, words in ((lightest, 0.15, "una contigua"), (sum(weights) / len(weights), 0.5, "la media")):
            if settled(excess := weight / base - 1) > most:
                return f"«{literal(names[at])}» pesa un {beside(100 * excess, 100 * most, 0)} % más que {words}"
    return ""


def _smaller(what: str, sizes_m: Iterable[float | None], least_m: float) -> str:
    smallest = min(filter(None, sizes_m), default=least_m)
    return f"hay {what} de {brief(100 * smallest)} cm" if settled(smallest) < least_m else ""


def contradictions(building: Building, found: tuple[Measure, ...], weights_kn: Array) -> Iterator[Notice]:
    """Where the data deny a measure as it was proposed. One that the designer rewrote or dropped is theirs."""
    sides = [side for plane in building.planes for s in plane.columns for side in (s.width_m, s.depth_m)]
    walls = [plane.thickness_m for plane in building.planes]
    slabs = any(plane.kind is PlaneKind.FLAT_SLAB for plane in building.planes)
    facts = {
        "masses": _uneven_masses(building, weights_kn),
        "columns": _smaller("pilares", sides, 0.25),
        "columns_strong_shaking": _smaller("pilares", sides, 0.30),
        "beams_high": "hay bandas de losa"
        if slabs
        else _smaller("vigas", (s.width_m for plane in building.planes for s in plane.beams), 0.20),
        "masonry_walls": _smaller("muros", walls, 0.12),
        "masonry_thickness": _smaller("muros", walls, 0.14),
    }
    for measure in found:
        proposal, fact = measure.proposal, facts.get(measure.proposal.id)
        if fact and measure.state is not MeasureState.DROPPED and measure.text == proposal.text:
            text = f"Los datos contradicen la medida «{proposal.title}»: {fact}. Corrija los datos o el texto de la medida."
            yield Notice(Level.WARNING, text, proposal.rule)


def undecided(found: tuple[Measure, ...]) -> Iterator[Notice]:
    if found and all(measure.state is MeasureState.DROPPED for measure in found):
        yield Notice(
            Level.MISSING,
            "Se han descartado todas las medidas constructivas, y el capítulo 4 obliga siempre que la norma se aplica.",
        )
    if count := sum(measure.state is None for measure in found):
        text = counted(count, "medida constructiva espera", "medidas constructivas esperan")
        yield Notice(Level.MISSING, f"{text} la confirmación del proyectista.")
