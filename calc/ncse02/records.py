"""The accelerograms of 3.6.1: generated to the elastic spectrum, or the designer's, scaled to it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from calc.building import Building
from calc.dynamics import artificial
from calc.dynamics.oscillator import response_spectra
from calc.findings import refusal
from calc.inputs.history import RecordScaling
from calc.ncse02 import rule
from calc.ncse02.spectrum import Spectrum
from calc.numbers import Array, settled
from calc.rules import Status

RECORDS = rule("3.6.1", Status.TEXT, "Records fit the elastic spectrum and ac; duration and content are justified")
MATCHING = rule(
    "C.3.6.1", Status.COMMENTARY, "Each artificial spectrum, or the mean of real ones, passes 90 % of the target"
)
SMOOTHED = rule("3.6.1", Status.CHOICE, "«Smoothed, it exceeds the target» means that its ratio averages 100 % or more")
SCALING = rule(
    "3.6.1",
    Status.CHOICE,
    "A real record is scaled to the geometric mean of the target from 0.2·T to 2·T, the periods of interest",
)


SHORTEST_PERIOD_S = 0.05
LOWEST_RATIO, MEAN_RATIOS = 0.90, (1.00, 1.10)
_REFERENCE_DAMPING = 0.05
_MATCHED_PERIODS, _CHECKED_PERIODS = 130, 400
_AIMED_MEAN = 1.03
_TRIES = 4


@dataclass(frozen=True, eq=False)
class Accelerogram:
    """`values_g` already carry `scale`."""

    name: str
    dt_s: float
    values_g: Array
    scale: float = 1.0

    @property
    def duration_s(self) -> float:
        return (len(self.values_g) - 1) * self.dt_s

    @property
    def significant_duration_s(self) -> float:
        """From 5 % to 95 % of its Arias intensity."""
        energy = np.cumsum(self.values_g**2)
        return float(np.diff(np.searchsorted(energy, energy[-1] * np.array([0.05, 0.95])))[0] * self.dt_s)


@dataclass(frozen=True, eq=False)
class RecordSet:
    """Spectra are at 5 % damping, in g, a row a record. `scaled_over_s` is None for records used as they are.

    `of_interest_s` is the range of periods over which real records must fit.
    """

    records: tuple[Accelerogram, ...]
    artificial: bool
    periods_s: Array
    spectra_g: Array
    target_g: Array
    scaled_over_s: tuple[float, float] | None = None
    of_interest_s: tuple[float, float] = (0.0, math.inf)

    @property
    def judged(self) -> NDArray[np.bool_]:
        """Which of the periods are of interest."""
        return (self.periods_s >= self.of_interest_s[0]) & (self.periods_s <= self.of_interest_s[1])

    @property
    def ratios(self) -> Array:
        """Of the mean spectrum to the target."""
        return (self.spectra_g.mean(axis=0) / self.target_g)[self.judged]

    @property
    def lowest_ratio(self) -> float:
        """Artificial records are judged one by one, and real ones by their mean."""
        return float((self.spectra_g / self.target_g if self.artificial else self.ratios).min())

    @property
    def matches(self) -> bool:
        return settled(self.lowest_ratio) >= LOWEST_RATIO and settled(self.ratios.mean()) >= MEAN_RATIOS[0]


def _target_g(spectrum: Spectrum, periods_s: Array) -> Array:
    """Without ν: the building's damping enters through its modes."""
    return spectrum.ac * spectrum.scaled(periods_s, 1.0)


@lru_cache(maxsize=8)
def _generated(spectrum: Spectrum, longest_s: float, count: int, duration_s: float, seed: int) -> RecordSet:
    """Draws again, up to a few times, if a set comes out too strong. It is checked on a finer grid than it was fitted on."""
    nodes = np.geomspace(SHORTEST_PERIOD_S, longest_s, _MATCHED_PERIODS)
    target = artificial.Target(nodes, _target_g(spectrum, nodes), spectrum.ac, _REFERENCE_DAMPING)
    periods = np.sort([*np.geomspace(SHORTEST_PERIOD_S, longest_s, _CHECKED_PERIODS), spectrum.ta_s, spectrum.tb_s])
    wanted = _target_g(spectrum, periods)
    for attempt in range(_TRIES):
        values = artificial.generate(target, count, duration_s, seed * _TRIES + attempt)
        spectra = response_spectra(values, artificial.DT_S, periods, _REFERENCE_DAMPING)
        ratios = spectra / wanted
        # With a margin, for the dips between the periods checked.
        lifts = np.maximum(_AIMED_MEAN / ratios.mean(axis=1), (LOWEST_RATIO + 0.01) / ratios.min(axis=1))[:, None]
        records = tuple(Accelerogram(f"A{n}", artificial.DT_S, row) for n, row in enumerate(lifts * values, 1))
        if (found := RecordSet(records, True, periods, lifts * spectra, wanted)).ratios.mean() <= MEAN_RATIOS[1]:
            break
    return found


def _supplied(building: Building, spectrum: Spectrum, longest_s: float, main_periods_s: list[float]) -> RecordSet:
    periods = np.geomspace(SHORTEST_PERIOD_S, longest_s, _MATCHED_PERIODS)
    of_interest = (0.2 * min(main_periods_s), 2 * max(main_periods_s))
    span = None if building.record_scaling is RecordScaling.NONE else of_interest
    records, spectra = [], []
    for index, record in enumerate(building.records):
        values, scale = np.array(record.acceleration_g), 1.0
        if np.abs(values).max() < 1e-6:
            raise refusal(
                ("records", index, "acceleration_g"), f"Aceleración: el registro «{record.name}» es todo ceros."
            )
        if span:
            fitted = np.geomspace(*span, 40)
            own = response_spectra(values, record.dt_s, fitted, _REFERENCE_DAMPING)[0]
            scale = float(np.exp(np.log(_target_g(spectrum, fitted) / own).mean()))
        records.append(Accelerogram(record.name, record.dt_s, scale * values, scale))
        spectra.append(response_spectra(scale * values, record.dt_s, periods, _REFERENCE_DAMPING)[0])
    judged = (of_interest[0], max(of_interest[1], 2 * SHORTEST_PERIOD_S))
    target = _target_g(spectrum, periods)
    return RecordSet(tuple(records), False, periods, np.array(spectra), target, span, judged)


def record_set(building: Building, spectrum: Spectrum, first_period_s: float, main_periods_s: list[float]) -> RecordSet:
    # Rounded up, so that a small change to the structure keeps the same records.
    longest_s = max(4.0, math.ceil(2 * first_period_s))
    if building.records:
        return _supplied(building, spectrum, longest_s, main_periods_s)
    options = building.history
    return _generated(spectrum, longest_s, options.count, options.duration_s or 5 * longest_s, options.seed)
