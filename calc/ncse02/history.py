"""Time-history analysis (3.6.1): linear, by superposing every mode at the building's damping."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from calc.building import Building
from calc.dynamics.oscillator import Oscillators
from calc.findings import Check, Criterion, Finding, Hint, Notice, State, as_notices
from calc.inputs.base import Axis
from calc.ncse02 import rule
from calc.ncse02.records import LOWEST_RATIO, RECORDS, SCALING, Accelerogram, RecordSet, record_set
from calc.ncse02.seismic import DirectionResult, Seismic
from calc.ncse02.spectrum import Spectrum
from calc.numbers import G_M_S2, Array, fixed, from_top, settled
from calc.prose import counted, listing, literal
from calc.rules import Status

MEAN_OF_FIVE = rule(
    "3.6.1", Status.TEXT, "At least five records; the design effect is the mean of their characteristic values"
)
CHARACTERISTIC = rule("C.3.6.1", Status.COMMENTARY, "Mean values times 1.35 are characteristic ones")
MEAN_PEAK = rule("3.6.1", Status.CHOICE, "The 1.35 multiplies the mean peak response, with real or artificial records")
ONE_COMPONENT = rule(
    "3.6.1", Status.CHOICE, "Each record acts along x and along y in turn, combined by 3.4; none acts vertically"
)
REDUCTION = rule("3.6.1", Status.CHOICE, "Each mode's forces are reduced as the design spectrum is: by μ from TA on")

FEWEST_RECORDS = 5
CHARACTERISTIC_FACTOR = 1.35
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

    @property
    def characteristic_shears_kn(self) -> Array:
        """The design effect on each storey."""
        return CHARACTERISTIC_FACTOR * self.design_shears_kn.mean(axis=0)

    @property
    def characteristic_displacements_m(self) -> Array:
        return CHARACTERISTIC_FACTOR * self.displacements_m.mean(axis=0)


@dataclass(frozen=True, eq=False)
class History:
    records: RecordSet
    directions: dict[Axis, DirectionHistory]


def _along(
    building: Building, records: RecordSet, result: DirectionResult, spectrum: Spectrum, axis: Axis
) -> DirectionHistory:
    assert result.model
    modes, etas = result.model.modes, result.response.modal.etas
    shears = from_top(modes.omegas_rad_s[:, None] ** 2 * etas * modes.masses_t[result.model.dofs(axis)])
    reductions = spectrum.design(modes.periods_s, result.response.ductility) / spectrum.elastic(modes.periods_s)
    # From each mode's oscillator to every quantity of every storey.
    drifts = result.model.drifts(modes.distribution(result.model.influence(axis)), axis)
    outputs = np.hstack([etas, drifts, shears, reductions[:, None] * shears]).T
    peaks, roofs, cut_short = np.zeros((len(records.records), len(outputs))), list[Array](), []
    for at, record in enumerate(records.records):
        count, roof = len(record.values_g), list[Array]()
        # One more period at rest shows whether the peak was still to come.
        ground = np.pad(G_M_S2 * record.values_g, (0, int(modes.periods_s[0] / record.dt_s) + 1))
        for block in Oscillators(modes.omegas_rad_s, building.damping_percent / 100, record.dt_s).displacements(ground):
            within = block[:, : max(0, count - sum(map(len, roof)))]
            peaks[at] = np.maximum(peaks[at], np.abs(outputs @ within).max(axis=1, initial=0.0))
            roof.append(etas[:, building.storey_count - 1] @ block)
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
    return History(records, {axis: _along(building, records, r, seismic.spectrum, axis) for axis, r in results.items()})


def _factor(by_records: Array, modal: Array) -> float:
    return max(1.0, math.ceil(settled(100 * float((by_records / modal).max()))) / 100)


def raised_to(history: History, seismic: Seismic) -> Seismic:
    """With the factors that keep what is taken from the modal analysis from falling short of the records."""
    directions = {}
    for axis, found in history.directions.items():
        response = (result := seismic.directions[axis]).response
        assert response.displacements_m is not None
        directions[axis] = replace(
            result,
            force_factor=_factor(found.characteristic_shears_kn, response.shears_kn),
            displacement_factor=_factor(found.characteristic_displacements_m[-1], response.displacements_m[-1]),
        )
    return replace(seismic, directions=directions)


def _named(names: Iterable[str]) -> str:
    return listing([f"«{literal(name)}»" for name in dict.fromkeys(names)])


def _repeats(records: Sequence[Accelerogram]) -> Iterator[int]:
    """The places of those that nearly copy an earlier one."""
    for (_, first), (at, second) in combinations(enumerate(records), 2):
        a, b = first.values_g[: len(second.values_g)], second.values_g[: len(first.values_g)]
        if abs(a @ b) > 0.9 * np.linalg.norm(a) * np.linalg.norm(b):
            yield at


def _count(found: RecordSet) -> Check:
    repeats = sorted(set(_repeats(found.records)))
    count = len(found.records) - len(repeats)
    text = f"Se {'usan' if count > 1 else 'usa'} {counted(count, 'acelerograma')}"
    if repeats:
        text += f", sin contar {_named(found.records[at].name for at in repeats)}, por ser casi igual a otro"
    text += ", y la norma pide al menos cinco distintos."
    return Check("records", MEAN_OF_FIVE, State.of(count >= FEWEST_RECORDS), text, count, FEWEST_RECORDS)


def _fit(found: RecordSet) -> Check:
    figures = f"su mínimo es el {fixed(100 * found.lowest_ratio, 0)} % y su promedio, el {fixed(100 * found.ratios.mean(), 0)} %"
    text = f"El espectro de los acelerogramas {'' if found.matches else 'no '}cubre el elástico: {figures}."
    return Check(
        "records-fit",
        RECORDS,
        State.of(found.matches),
        text,
        found.lowest_ratio,
        LOWEST_RATIO,
        "Elija registros de espectro más parecido, o amplíelos y úselos tal como están.",
    )


def history_findings(history: History, seismic: Seismic) -> Iterator[Finding]:
    found = history.records
    yield from (_count(found), _fit(found))
    if names := _named(name for direction in history.directions.values() for name in direction.cut_short):
        text = f"El edificio alcanza su máximo cuando ya ha terminado {names}, y el resultado se queda corto."
        yield Check("records-length", RECORDS, State.PENDING, text, advice="Añada ceros al final.")
    shortest = min(result.main_period_s for result in seismic.directions.values())
    if names := _named(record.name for record in found.records if record.dt_s > shortest / 10):
        yield Hint(
            f"El paso de {names} supera la décima parte del periodo, y los máximos pueden quedar entre dos muestras."
        )
    if odd := _named(r.name for r in found.records if not _USUAL_SCALES[0] <= r.scale <= _USUAL_SCALES[1]):
        yield Hint(f"El factor de escala de {odd} queda fuera de 0,25 a 4; compruebe sus unidades.", SCALING)
    text = "Las fuerzas de cada modo obtenidas con acelerogramas se reducen como el espectro de cálculo: entre μ desde T_A, y menos por debajo."
    yield Criterion(text, REDUCTION)
    yield Criterion("El factor 1,35 del comentario C.3.6.1 multiplica la media de las respuestas máximas.", MEAN_PEAK)
    text = "Cada acelerograma actúa por separado en X y en Y, y no con tres componentes simultáneas; las direcciones se combinan según 3.4."
    yield Criterion(text, ONE_COMPONENT, caveat=True)


def review_history(history: History, seismic: Seismic) -> Iterator[Notice]:
    return iter(as_notices(history_findings(history, seismic)))
