"""From the MSK degree to the zone, the ground's motion and the intensity factor α (chapter 2, 3.6.1)."""

import math
from dataclasses import dataclass

import numpy as np

from calc.findings import Criterion, Hint, Notice
from calc.formula import Formula, formula
from calc.inputs.base import require
from calc.inputs.pgs1 import BorderZone, Pgs1Site, ShortPeriods
from calc.numbers import brief, settled
from calc.pgs1 import rule
from calc.rules import Status

OBLIGATION = rule("2.5", Status.TEXT, "Compulsory in zones B and C, optional in A")
ZONE_BORDERS = rule("2.1", Status.CHOICE, "A below VI, B above it up to VIII inclusive, C above VIII")
GROUND_MOTION = rule("2.7", Status.TEXT, "Table I: velocity, acceleration and displacement of the standard ground")
BASIC_COEFFICIENT = rule("2.8", Status.TEXT, "Table II, and C inversely proportional to T")
SHORT_PERIODS = rule("2.8", Status.CHOICE, "Below 0.5 s, C and β are by default held at their value for 0.5 s")
RISING_SHORT_PERIODS = rule(
    "2.7", Status.COMMENTARY, "The other reading below 0.5 s: the velocity falls linearly to half at 0.1 s, so C rises"
)
INTENSITY = rule("3.6.1", Status.TEXT, "α = C·R, with table IV")
LOW_DEGREES = rule("3.6.1", Status.CHOICE, "R = 1 for degrees V and VI; α is interpolated between whole degrees")
RISK_PERIOD = rule("3.6.1.1", Status.TEXT, "αn = α50·(n + 100)/150, from 50 to 200 years")
LONG_RISK = rule("3.6.1.1", Status.CHOICE, "Above 200 years α200 is proposed, and the designer may enter a justified α")

SHORTEST_PERIOD_S = 0.5
HALF_VELOCITY_PERIOD_S = 0.1
ROMAN = {5: "V", 6: "VI", 7: "VII", 8: "VIII", 9: "IX", 10: "X"}
# Velocity (cm/s), acceleration (cm/s²) and displacement (cm).
TABLE_I = {
    5: (1.5, 18.9, 0.12),
    6: (3.0, 37.7, 0.24),
    7: (6.0, 75.4, 0.48),
    8: (12.0, 150.7, 0.96),
    9: (24.0, 301.4, 1.91),
    10: (48.0, 602.9, 3.82),
}
TABLE_II = {5: 0.02, 6: 0.04, 7: 0.08, 8: 0.15, 9: 0.30, 10: 0.60}
TABLE_IV = {5: 1.0, 6: 1.0, 7: 1.0, 8: 0.90, 9: 0.73, 10: 0.52}
_LONGEST_RISK_YEARS = 200


def whole_degrees(degree: float) -> list[int]:
    """The degree, or the two that enclose it."""
    return sorted({math.floor(degree), math.ceil(degree)})


def degree_name(degree: float) -> str:
    names = [ROMAN[whole] for whole in whole_degrees(degree)]
    return names[0] if len(names) == 1 else f"{brief(degree)} (entre {names[0]} y {names[1]})"


def zone(site: Pgs1Site) -> str:
    """At degree VI with no answer it is A, the lower of the two that the site may be in."""
    (degree,) = require(site, ("degree",))
    stated_b = site.zone_b or site.zone_at_vi is BorderZone.B
    return "C" if degree > 8 else "B" if degree > 6 or (degree == 6 and stated_b) else "A"


@dataclass(frozen=True)
class Intensity:
    """`steps` lead to `alpha`, the factor at 0.5 s for `years`; they are empty if the designer gave it."""

    degree: float
    years: float
    alpha: float
    steps: tuple[Formula, ...]
    notices: tuple[Notice, ...]
    short_periods: ShortPeriods = ShortPeriods.HELD

    def at(self, period_s: float) -> float:
        """2.8: C falls as 1/T from 0.5 s. Below, it is held, or it follows the velocity of commentary 2.7."""
        if self.short_periods is ShortPeriods.RISING and period_s < SHORTEST_PERIOD_S:
            period_s = max(period_s, HALF_VELOCITY_PERIOD_S)
            return self.alpha * SHORTEST_PERIOD_S / period_s * (0.5 + 1.25 * (period_s - HALF_VELOCITY_PERIOD_S))
        return self.alpha * SHORTEST_PERIOD_S / max(period_s, SHORTEST_PERIOD_S)


def fifty_year_factor(degree: float) -> Formula:
    label, (low, *higher) = "Factor de intensidad a 50 años", whole_degrees(degree)
    if not higher:
        return formula(label, "α_50 = C*R", INTENSITY, "", 4, C=TABLE_II[low], R=TABLE_IV[low])
    values = {"C_1": TABLE_II[low], "R_1": TABLE_IV[low], "C_2": TABLE_II[low + 1], "R_2": TABLE_IV[low + 1]}
    return formula(label, "α_50 = (1 - f)*C_1*R_1 + f*C_2*R_2", LOW_DEGREES, "", 4, f=degree - low, **values)


def intensity(degree: float, years: float, justified: float | None = None) -> Intensity:
    if justified:
        text = f"El proyectista justifica un factor de intensidad α = {brief(justified)}, referido a T = 0,5 s."
        return Intensity(degree, years, justified, (), (Criterion(text),))
    steps, notices = [fifty_year_factor(degree)], list[Notice]()
    if degree < 7 or degree % 1:
        text = "Se toma R = 1 en los grados V y VI, y α se interpola linealmente entre grados enteros."
        notices.append(Criterion(text, LOW_DEGREES))
    if years > 50:
        n = min(years, _LONGEST_RISK_YEARS)
        label = f"Factor de intensidad a {brief(n)} años"
        steps.append(formula(label, "α = α_50*(n + 100)/150", RISK_PERIOD, "", 4, α_50=steps[0].value, n=n))
    if settled(years) > _LONGEST_RISK_YEARS:
        text = f"La PGS-1 no da fórmula para un periodo de riesgo de {brief(years)} años; se toma el α de 200 años."
        hint = "Para más de 200 años de riesgo puede dar un factor de intensidad α justificado."
        notices += [Criterion(text, LONG_RISK, caveat=True), Hint(hint, LONG_RISK)]
    return Intensity(degree, years, steps[-1].value, tuple(steps), tuple(notices))


def between_degrees(degree: float, by_degree: dict[int, float]) -> float:
    return float(np.interp(degree, list(by_degree), list(by_degree.values())))
