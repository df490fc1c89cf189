"""Time-history analysis (3.6.1): linear, by superposing every mode at the building's damping."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calc.building import Building
from calc.dynamics.oscillator import Oscillators
from calc.findings import Level, Notice
from calc.inputs.base import Axis
from calc.ncse02 import rule
from calc.ncse02.records import MATCHING, SCALING, RecordSet, record_set
from calc.ncse02.seismic import DirectionResult, Seismic
from calc.ncse02.spectrum import Spectrum
from calc.numbers import G_M_S2, Array, fixed, from_top
from calc.prose import counted, listing, literal
from calc.rules import Status

MEAN_OF_FIVE = rule("3.6.1", Status.PENDING, "At least five records; the design effect is the mean of their peaks")
REDUCTION = rule("3.6.1", Status.CHOICE, "Each mode's forces are reduced as the design spectrum is: by μ from TA on")

FEWEST_RECORDS = 5
_USUAL_SCALES = (0.25, 4.0)


@dataclass(frozen=True, eq=False)
class DirectionHistory:
    """Peaks, (record, storey). All are elastic but `design_shears_kn`. `roof_m` is the first record's history."""

    displacements_m: Array
    drifts_m: Array
    shears_kn: Array
    design_shears_kn: Array
    roof_m: Array


@dataclass(frozen=True, eq=False)
class History:
    records: RecordSet
    directions: dict[Axis, DirectionHistory]


def _along(
    records: RecordSet, result: DirectionResult, spectrum: Spectrum, damping_percent: float, axis: Axis
) -> DirectionHistory:
    assert result.model
    modes, etas = result.model.modes, result.response.modal.etas
    shears = from_top(modes.omegas_rad_s[:, None] ** 2 * etas * modes.masses_t[result.model.dofs(axis)])
    reductions = spectrum.design(modes.periods_s, result.response.ductility) / spectrum.elastic(modes.periods_s)
    # From each mode's oscillator to every quantity of every storey.
    outputs = np.hstack([etas, np.diff(etas, prepend=0.0), shears, reductions[:, None] * shears]).T
    peaks, roof = np.zeros((len(records.records), len(outputs))), []
    for at, record in enumerate(records.records):
        oscillators = Oscillators(modes.omegas_rad_s, damping_percent / 100, record.dt_s)
        for block in oscillators.displacements(G_M_S2 * record.values_g):
            peaks[at] = np.maximum(peaks[at], np.abs(outputs @ block).max(axis=1))
            if at == 0:
                roof.append(etas[:, -1] @ block)
    displacements, drifts, elastic, design = np.split(peaks, 4, axis=1)
    return DirectionHistory(displacements, drifts, elastic, design, np.concatenate(roof))


def time_history(building: Building, seismic: Seismic) -> History:
    results = seismic.directions
    first = max(float(result.response.modal.periods_s[0]) for result in results.values())
    records = record_set(building, seismic.spectrum, first, [result.main_period_s for result in results.values()])
    return History(
        records,
        {axis: _along(records, r, seismic.spectrum, building.damping_percent, axis) for axis, r in results.items()},
    )


def review_history(history: History) -> Iterator[Notice]:
    found = history.records
    if len(found.records) < FEWEST_RECORDS:
        text = f"Hay solo {counted(len(found.records), 'acelerograma')}, y la norma pide al menos cinco."
        yield Notice(Level.WARNING, text, MEAN_OF_FIVE)
    if not found.matches:
        figures = f"baja al {fixed(100 * found.ratios.min(), 0)} % del elástico, y en promedio es el {fixed(100 * found.ratios.mean(), 0)} %"
        text = f"El espectro medio de los acelerogramas no se ajusta: {figures}. Su compatibilidad debe justificarse aparte."
        yield Notice(Level.MISSING, text, MATCHING)
    if odd := [f"«{literal(r.name)}»" for r in found.records if not _USUAL_SCALES[0] <= r.scale <= _USUAL_SCALES[1]]:
        yield Notice(
            Level.WARNING,
            f"El factor de escala de {listing(odd)} queda fuera de 0,25 a 4; compruebe sus unidades.",
            SCALING,
        )
    text = "Las fuerzas de cada modo obtenidas con acelerogramas se reducen como el espectro de cálculo: entre μ desde T_A, y menos por debajo."
    yield Notice(Level.CRITERION, text, REDUCTION)
