"""Time-history analysis (3.6.1): linear, by superposing every mode at the building's damping."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from calc.building import Building
from calc.dynamics.oscillator import Oscillators
from calc.findings import Level, Notice
from calc.inputs.base import Axis
from calc.ncse02 import rule
from calc.ncse02.records import MATCHING, SCALING, Accelerogram, RecordSet, record_set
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
    """Peaks, (record, storey). All are elastic but `design_shears_kn`. `roof_m` is the first record's history.

    `cut_short` names the records that end before the building has reached its peak.
    """

    displacements_m: Array
    drifts_m: Array
    shears_kn: Array
    design_shears_kn: Array
    roof_m: Array
    cut_short: tuple[str, ...]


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
    peaks, roofs, cut_short = np.zeros((len(records.records), len(outputs))), list[Array](), []
    for at, record in enumerate(records.records):
        count, roof = len(record.values_g), list[Array]()
        # One more period at rest shows whether the peak was still to come.
        ground = np.pad(G_M_S2 * record.values_g, (0, int(modes.periods_s[0] / record.dt_s) + 1))
        for block in Oscillators(modes.omegas_rad_s, damping_percent / 100, record.dt_s).displacements(ground):
            within = block[:, : max(0, count - sum(map(len, roof)))]
            peaks[at] = np.maximum(peaks[at], np.abs(outputs @ within).max(axis=1, initial=0.0))
            roof.append(etas[:, -1] @ block)
        moved = np.concatenate(roof)
        roofs = roofs or [moved[:count]]
        if np.abs(moved).max() > 1.02 * np.abs(moved[:count]).max():
            cut_short.append(record.name)
    displacements, drifts, elastic, design = np.split(peaks, 4, axis=1)
    return DirectionHistory(displacements, drifts, elastic, design, roofs[0], tuple(cut_short))


def time_history(building: Building, seismic: Seismic) -> History:
    results = seismic.directions
    first = max(float(result.response.modal.periods_s[0]) for result in results.values())
    records = record_set(building, seismic.spectrum, first, [result.main_period_s for result in results.values()])
    return History(
        records,
        {axis: _along(records, r, seismic.spectrum, building.damping_percent, axis) for axis, r in results.items()},
    )


def _named(names: Iterable[str]) -> str:
    return listing([f"«{literal(name)}»" for name in dict.fromkeys(names)])


def _repeats(records: Sequence[Accelerogram]) -> Iterator[str]:
    for first, second in combinations(records, 2):
        a, b = first.values_g[: len(second.values_g)], second.values_g[: len(first.values_g)]
        if abs(a @ b) > 0.9 * np.linalg.norm(a) * np.linalg.norm(b):
            yield second.name


def review_history(history: History, seismic: Seismic) -> Iterator[Notice]:
    found = history.records
    if names := _named(name for direction in history.directions.values() for name in direction.cut_short):
        yield Notice(
            Level.MISSING,
            f"El edificio alcanza su máximo cuando ya ha terminado {names}. Añada ceros al final, o el resultado se queda corto.",
        )
    shortest = min(result.main_period_s for result in seismic.directions.values())
    if names := _named(record.name for record in found.records if record.dt_s > shortest / 10):
        yield Notice(
            Level.WARNING,
            f"El paso de {names} supera la décima parte del periodo, y los máximos pueden quedar entre dos muestras.",
        )
    if names := _named(_repeats(found.records)):
        yield Notice(
            Level.WARNING, f"Los acelerogramas deben ser distintos, y hay otro casi igual a {names}.", MEAN_OF_FIVE
        )
    if len(found.records) < FEWEST_RECORDS:
        text = f"Hay solo {counted(len(found.records), 'acelerograma')}, y la norma pide al menos cinco."
        yield Notice(Level.WARNING, text, MEAN_OF_FIVE)
    if not found.matches:
        figures = f"baja al {fixed(100 * found.ratios.min(), 0)} % del elástico, y en promedio es el {fixed(100 * found.ratios.mean(), 0)} %"
        text = f"El espectro medio de los acelerogramas no se ajusta: {figures}. " + (
            "Alargue su duración o cambie la semilla."
            if found.artificial
            else "Su compatibilidad debe justificarse aparte."
        )
        yield Notice(Level.MISSING, text, MATCHING)
    if odd := _named(r.name for r in found.records if not _USUAL_SCALES[0] <= r.scale <= _USUAL_SCALES[1]):
        yield Notice(
            Level.WARNING,
            f"El factor de escala de {odd} queda fuera de 0,25 a 4; compruebe sus unidades.",
            SCALING,
        )
    text = "Las fuerzas de cada modo obtenidas con acelerogramas se reducen como el espectro de cálculo: entre μ desde T_A, y menos por debajo."
    yield Notice(Level.CRITERION, text, REDUCTION)
