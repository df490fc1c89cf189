"""The kinds of work of chapters 5 and 6, and of 1.5 with 3.11: one table, works.toml."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from calc.pgs1 import rule
from calc.pgs1.prescriptions import GENERAL, under
from calc.rules import Rule, Status

_KEYS_OF_GROUND = {
    "foundation": ("foundation", "ground_class", "below_water_table"),
    "velocity": ("wave_velocity_m_s",),
    "either": ("foundation", "ground_class", "below_water_table", "wave_velocity_m_s"),
}
_KEYS_OF_EXTRA = {
    "thrust": ("water_depth_m",),
    "wave": ("earthquake_period_s",),
    "submerged": ("saturated_density_t_m3",),
    "embankment": ("below_water_table",),
    "freeboard": ("freeboard_m",),
    "construction": (),
    "empty": (),
}


@dataclass(frozen=True)
class Kind:
    """`years` is the least risk period, and 0 where the norm gives no coefficient.

    `in_b_if` names the flag of the work that makes it compulsory in zone B too. `ground` is table VI,
    the formula of 5.5.5, or either where the clause says just «coeficiente de terreno». `dynamic`
    kinds must work out η and β. `borrowed_years` come from a like work, as its own clause gives none.
    With `years_below`, the designer picks a period between the two. `obligation` goes by zone, and
    `reading` says how a conflict between clauses is settled. A `route` belongs to a road, whose interest
    decides in zone B. `presumed_in` is the zone of `required_in` where the obligation is our reading; a work
    stored without its ground is pending there, not refused.
    """

    key: str
    group: str
    label: str
    obligation: Mapping[str, Rule]
    action: Rule
    vertical_action: Rule
    required_in: str
    years: int
    prescriptions: Sequence[str]
    in_b_if: str = ""
    years_in_a: int = 0
    years_below: int = 0
    borrowed_years: bool = False
    ground: Literal["foundation", "velocity", "either"] = "foundation"
    vertical: Literal["table", "half", "half_on_spans", "none"] = "table"
    dynamic: bool = False
    scale: float = 1.0
    extras: Sequence[str] = ()
    reading: str = ""
    route: bool = False
    presumed_in: str = ""

    def asks_for(self, zone: str) -> set[str]:
        """The keys of a work that matter to this kind."""
        keys = {self.in_b_if} if self.in_b_if else set()
        if self.route and zone == self.presumed_in:
            keys.add("route_interest")
        keys.update(key for prescription in under(self.prescriptions, zone) for key in prescription.over)
        if self.years:
            keys.update(
                _KEYS_OF_GROUND[self.ground], ("weight_kn", "risk_years"), *map(_KEYS_OF_EXTRA.__getitem__, self.extras)
            )
        if self.dynamic:
            keys.update(("period_s", "partitions", "distribution_factor"))
        return keys


@cache
def _cited(clause: str) -> Rule:
    return rule(clause, Status.TEXT, "Cited by the table of works")


def _table() -> dict[str, Kind]:
    rows = tomllib.loads(Path(__file__).with_name("works.toml").read_text(encoding="utf-8"))
    kinds = {}
    for key, row in rows.items():
        clauses = dict.fromkeys("ABC", row.pop("clause")) | row.pop("clause_in", {})
        action = row.pop("action_clause")
        kinds[key] = Kind(
            key,
            obligation={zone: _cited(clause) for zone, clause in clauses.items()},
            action=_cited(action),
            vertical_action=_cited(row.pop("vertical_clause", action)),
            prescriptions=[*row.pop("prescriptions"), *GENERAL],
            **row,
        )
    return kinds


KINDS = _table()
