"""Degree VI, which 2.2 puts in zone A and 2.3 in zone B: only the designer, with the map, can say which."""

from calc.findings import Check, State, refusal
from calc.inputs.pgs1 import BorderZone, Pgs1Site
from calc.pgs1 import rule
from calc.pgs1.intensity import zone
from calc.rules import Status

BORDER = rule("2.3", Status.TEXT, "Degree VI ends zone A and starts zone B, so the designer states the zone")


def possible_zones(site: Pgs1Site) -> str:
    """One letter, or «AB» while the question is open. `zone_b: false` was written by default, and is no answer."""
    if site.degree != 6:
        return zone(site)
    if site.zone_b and site.zone_at_vi is BorderZone.A:
        raise refusal(("zone_at_vi",), "Zona con grado VI: se ha elegido la A, y también está marcada la B. Deje una.")
    return zone(site) if site.zone_b or site.zone_at_vi else "AB"


def zone_checks(site: Pgs1Site, zones: str, at_stake: str) -> list[Check]:
    """`at_stake` is what depends on the zone; if nothing does, an open question is not pending."""
    if site.degree == 6 and len(zones) == 1:
        return [Check("pgs1.zone", BORDER, State.DECLARED, f"Con grado VI, el emplazamiento está en zona {zones}.")]
    if len(zones) == 1 or not at_stake:
        return []
    text = f"No consta si el emplazamiento, de grado VI, está en zona A o B. De ello depende {at_stake}."
    advice = "Elija la zona según el mapa de la norma (figura 1)."
    return [Check("pgs1.zone", BORDER, State.PENDING, text, advice=advice, justifiable=False)]
