"""Response spectra, as multiples of ac."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.formula import Formula, formula
from calc.ncse02 import rule
from calc.ncse02.site import SiteValues
from calc.numbers import Array, settled
from calc.rules import Status

SOFT_SOIL = rule("2.4", Status.TEXT, "With C > 1.8, α stays 2.5 beyond TB")
SOFT_SOIL_EVERYWHERE = rule("2.4", Status.CHOICE, "The C > 1.8 rule applies in every method, the simplified one too")
DAMPING = rule("2.5", Status.TEXT, "ν = (5/Ω)^0.4, with a straight line from 1 below TA")
VERTICAL = rule("2.6", Status.TEXT, "The vertical spectrum is 70 % of the horizontal one")
RESPONSE = rule("3.7.3.1", Status.TEXT, "β = ν/μ, unrounded; μ = 1 for the vertical component")
MODAL_ORDINATE = rule("3.6.2.2", Status.TEXT, "αi = α(Ti)·β from TA on, and 1 + (2.5·β − 1)·Ti/TA below it")

PLATEAU = 2.5
VERTICAL_FRACTION = 0.7


def damping_factor(damping_percent: float) -> Formula:
    """ν, NCSE-02 2.5."""
    return formula("Factor de amortiguamiento", "ν = (5/Ω)**0.4", DAMPING, Ω=damping_percent)


@dataclass(frozen=True)
class Spectrum:
    ac: float
    ta_s: float
    tb_s: float
    soft_soil: bool
    damping_percent: float

    @cached_property
    def nu(self) -> Formula:
        return damping_factor(self.damping_percent)

    def response_factor(self, ductility: int, label: str = "Coeficiente de respuesta") -> Formula:
        """β, NCSE-02 3.7.3.1. It holds ν, which must not be applied again."""
        return formula(label, "β = ν/μ", RESPONSE, ν=self.nu.value, μ=ductility)

    def without_rise(self, periods_s: Array) -> Array:
        """αi of the simplified method, 3.7.3: no rising branch, and no β."""
        return PLATEAU * self.tb_s / np.clip(periods_s, self.tb_s, self.tb_s if self.soft_soil else None)

    def scaled(self, periods_s: Array, factor: float) -> Array:
        """The 5 % spectrum times `factor`, but tied to 1 at T = 0: a rigid body moves with the ground."""
        rising = 1 + (PLATEAU * factor - 1) * periods_s / self.ta_s
        return np.where(periods_s < self.ta_s, rising, factor * self.without_rise(periods_s))

    def elastic(self, periods_s: Array) -> Array:
        """At the building's damping, 2.3 and 2.5."""
        return self.scaled(periods_s, self.nu.value)

    def design(self, periods_s: Array, ductility: int) -> Array:
        """αi of the modal method, 3.6.2.2."""
        return self.scaled(periods_s, self.response_factor(ductility).value)

    def vertical(self, periods_s: Array) -> Array:
        return VERTICAL_FRACTION * self.elastic(periods_s)

    def periods_up_to(self, longest_s: float, count: int) -> Array:
        """Periods that trace the curve: zero, both corners, and `count` steps along the tail."""
        return np.concatenate([[0.0, self.ta_s], np.geomspace(self.tb_s, max(longest_s, 2 * self.tb_s), count + 1)])


def site_spectrum(site: SiteValues, damping_percent: float) -> Spectrum | None:
    if site.action is None or site.c is None:
        return None
    action = site.action
    return Spectrum(action.ac.value, action.ta.value, action.tb.value, settled(site.c) > 1.8, damping_percent)
