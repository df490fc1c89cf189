"""The municipality table."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_ARTICLE_LAST = re.compile(r"(.+), (el|la|los|las|l'|els|les|es|sa|ses|s'|o|a|os|as)", re.IGNORECASE)


def _article_first(name: str) -> str:
    match = _ARTICLE_LAST.fullmatch(name)
    return name if not match else match[2] + ("" if match[2].endswith("'") else " ") + match[1]


@dataclass(frozen=True, slots=True)
class Municipality:
    """`ab` and `k` are None where Anejo 1 does not list it, which means ab < 0.04 g.

    `status` is listed, below, inherited (split off after 2002) or disputed.
    """

    ine: str
    name: str
    province: str
    lon: float
    lat: float
    ab: float | None
    k: float | None
    status: str
    note: str

    @property
    def title(self) -> str:
        return f"{self.name} ({self.province})"

    @property
    def doubtful(self) -> bool:
        """Its value is an inference or its sources disagree."""
        return self.status != "listed" and bool(self.note)


@cache
def municipalities() -> dict[str, Municipality]:
    """By INE code, the only key: 17 names occur twice."""
    with Path(__file__).with_name("municipalities.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["ine"]: Municipality(
                ine=row["ine"],
                name="/".join(map(_article_first, row["name"].split("/"))),
                province=row["province"],
                lon=float(row["lon"]),
                lat=float(row["lat"]),
                ab=float(row["ab"]) if row["ab"] else None,
                k=float(row["k"]) if row["k"] else None,
                status=row["status"],
                note=row["note"],
            )
            for row in csv.DictReader(file)
        }
