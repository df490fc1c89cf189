"""The seismic action on a work that is not a building."""

from dataclasses import dataclass, field, replace

from calc.findings import Check, Criterion, Fault, Findings, Hint, InputError, Notice, State, refusal, refuse_any
from calc.formula import Formula, formula
from calc.inputs.base import absences, require
from calc.inputs.justifications import apply_justifications
from calc.inputs.pgs1 import Partitions, ShortPeriods
from calc.inputs.works import Work
from calc.numbers import fixed, settled
from calc.pgs1 import G_CM_S2, rule
from calc.pgs1._obligation import is_required, route_findings
from calc.pgs1._water import FREEBOARD as FREEBOARD
from calc.pgs1._water import water_findings
from calc.pgs1._zones import possible_zones, zone_checks
from calc.pgs1.factors import FOUNDATION, NEAREST_ROW, VERTICAL, foundation_factor, response_factor, vertical_factor
from calc.pgs1.intensity import (
    BASIC_COEFFICIENT,
    HALF_VELOCITY_PERIOD_S,
    RISING_SHORT_PERIODS,
    SHORT_PERIODS,
    SHORTEST_PERIOD_S,
    Intensity,
    intensity,
)
from calc.pgs1.kinds import KINDS, Kind
from calc.pgs1.prescriptions import Prescription, under
from calc.pgs1.readings import adopted, shared_readings
from calc.rules import Rule, Status

SUBMERGED = rule("5.4.3", Status.TEXT, "K' = K·γ/(γ − 1) under water")
GROUND = rule("5.5.5", Status.TEXT, "K = 1000/V, at most one; 5.5.17.1 for embankment dams on a high water table")
EITHER_GROUND = rule(
    "5.2.3", Status.CHOICE, "A bare «coeficiente de terreno» is δ of table VI, or K of 5.5.5 without a foundation"
)
THRUST = rule(
    "5.5.8", Status.TEXT, "Westergaard's thrust, 7/12·s·γw·h² at 0.4·h; the norm names it without printing it"
)
WAVE = rule("5.5.9", Status.TEXT, "H = s·T·√(g·h)/2 as printed; the usual formula divides by 2π")

UNDER_CONSTRUCTION = rule("5.5.14.3", Status.TEXT, "75 years for a gravity dam under construction")
EMPTY_RESERVOIR = rule("5.5.16.6", Status.TEXT, "75 years for an arch dam with its reservoir empty")
OWN_FACTORS = rule("5.1.2.2", Status.CHOICE, "η, β and C by the work's period apply only if the designer gives them")

_TEMPORARY = {
    "construction": ("en una fase de la obra", UNDER_CONSTRUCTION),
    "empty": ("a embalse vacío", EMPTY_RESERVOIR),
}
_TEMPORARY_YEARS = 75
_RISE = "0.5/T*(0.5 + 1.25*(T - 0.1))"


@dataclass(eq=False)
class WorkResults:
    """`steps` holds every formula in order, and `values` the headline ones by their key in the result file.

    At degree VI with no answer `zones` is «AB», `zone` is the lower, and `required` is None if it depends on that.
    """

    work: Work
    kind: Kind | None = None
    zone: str = ""
    required: bool | None = False
    intensity: Intensity | None = None
    steps: list[Formula] = field(default_factory=list)
    values: dict[str, Formula] = field(default_factory=dict)
    prescriptions: list[Prescription] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)
    zones: str = ""

    @property
    def complies(self) -> bool:
        return not self.faults and self.findings.complies

    all_clear = complies

    def add(self, key: str, step: Formula) -> float:
        self.steps.append(step)
        self.values[key] = step
        return step.value

    def adopt(self, text: str, source: Rule | None = None) -> None:
        self.findings.add([Criterion(text, source)])


def _risk_years(work: Work, kind: Kind, results: WorkResults) -> float:
    least = kind.years_in_a if results.zone == "A" and kind.years_in_a else kind.years
    if kind.years_below and not least < (work.risk_years or 0) < kind.years_below:
        message = f"Periodo de riesgo: elija uno de más de {least} y menos de {kind.years_below} años ({kind.action.citation})."
        raise refusal(("risk_years",), message, missing=work.risk_years is None)
    if work.risk_years and work.risk_years < least:
        raise refusal(
            ("risk_years",), f"Periodo de riesgo: esta obra pide al menos {least} años ({kind.action.citation})."
        )
    if kind.borrowed_years and not work.risk_years:
        results.adopt(
            f"La norma no fija el periodo de riesgo de esta obra; se toman {least} años, como en las parecidas."
        )
    return work.risk_years or (least if results.zones == "A" else kind.years)


def _ground_factor(work: Work, kind: Kind, results: WorkResults) -> float:
    by_velocity = kind.ground == "velocity" or (
        kind.ground == "either" and work.wave_velocity_m_s and not work.foundation
    )
    if kind.ground == "either":
        taken = "el de la fórmula de 5.5.5" if by_velocity else "el factor de fundación de la tabla VI"
        results.adopt(f"La norma no define el coeficiente de terreno de esta obra; se toma {taken}.", EITHER_GROUND)
    if not by_velocity:
        return results.add(
            "ground_factor",
            formula("Factor de fundación, tabla VI", f"δ = {foundation_factor(work)}", FOUNDATION, "", 2),
        )
    (velocity,) = require(work, ("wave_velocity_m_s",))
    if velocity < 1000:
        results.adopt("El coeficiente de terreno se limita a 1, el máximo que fija 5.5.5.", GROUND)
    if velocity < 1000 and kind.ground == "either":
        text = "En un terreno tan blando la tabla VI puede dar hasta 2,2, y la fórmula de 5.5.5 se queda en 1."
        hint = Hint("Indique la cimentación para usar la tabla VI.", FOUNDATION)
        results.findings.add([Criterion(text, FOUNDATION, caveat=True), hint])
    if "embankment" in kind.extras and work.below_water_table and velocity <= 1700:
        return results.add(
            "ground_factor", formula("Coeficiente de terreno, con nivel freático alto (5.5.17.1)", "δ = 1", GROUND)
        )
    return results.add(
        "ground_factor", formula("Coeficiente de terreno, K en la norma", "δ = min(1, 1000/V)", GROUND, V=velocity)
    )


def _at_period(found: Intensity, period_s: float) -> Formula | None:
    """None where α keeps its value for 0.5 s."""
    label, values = (
        "Factor de intensidad para el periodo propio",
        {"α": found.alpha, "T": max(period_s, HALF_VELOCITY_PERIOD_S)},
    )
    if period_s > SHORTEST_PERIOD_S:
        return formula(label, "α_T = α*0.5/T", BASIC_COEFFICIENT, "", 4, **values)
    if period_s < SHORTEST_PERIOD_S and found.short_periods is ShortPeriods.RISING:
        return formula(label, f"α_T = α*({_RISE})", RISING_SHORT_PERIODS, "", 4, **values)
    return None


def _horizontal(work: Work, kind: Kind, results: WorkResults, found: Intensity) -> float:
    if kind.dynamic:
        require(work, ("period_s",), ("partitions",), ("distribution_factor",), why=f"lo exige {kind.action.citation}")
    results.steps += found.steps
    values = {"α": found.alpha}
    if work.period_s and (at_period := _at_period(found, work.period_s)):
        values["α"] = results.add("period_intensity_factor", at_period)
    if work.distribution_factor:
        values["η"] = work.distribution_factor
    if work.period_s and work.partitions:
        values["β"] = results.add("response_factor", response_factor(work.partitions, work.period_s))
    values["δ"] = _ground_factor(work, kind, results)
    equation = "s = " + "*".join([str(kind.scale)] * (kind.scale != 1) + list(values))
    return results.add(
        "horizontal_coefficient", formula("Coeficiente sísmico horizontal", equation, kind.action, "", 4, **values)
    )


def _other_reading(work: Work, results: WorkResults, s: float) -> None:
    if not work.period_s or work.period_s >= SHORTEST_PERIOD_S:
        return
    equation, how, source = (
        (f"s_alt = s*({_RISE})", "creciente", RISING_SHORT_PERIODS)
        if work.short_periods is ShortPeriods.HELD
        else (f"s_alt = s/({_RISE})", "constante", SHORT_PERIODS)
    )
    label, period = f"Con la lectura no adoptada: C {how} bajo 0,5 s", max(work.period_s, HALF_VELOCITY_PERIOD_S)
    results.add("other_reading_coefficient", formula(label, equation, source, "", 4, s=s, T=period))


def _vertical(work: Work, kind: Kind, results: WorkResults, degree: float, s: float) -> float | None:
    if kind.vertical == "none":
        return None
    label = "Coeficiente vertical" + (", en voladizos y grandes luces" if kind.vertical == "half_on_spans" else "")
    if kind.vertical != "table":
        return results.add("vertical_coefficient", formula(label, "s_v = s/2", kind.vertical_action, "", 4, s=s))
    if work.partitions is None or degree % 1 or not 6 <= degree <= 9:
        case = "" if work.partitions else " y el caso II, que es el mayor"
        results.adopt(
            f"La acción vertical es la general de 3.4, con la fila más próxima de la tabla III{case}.", NEAREST_ROW
        )
    chi = vertical_factor(work.partitions or Partitions.MANY, degree)
    return results.add("vertical_coefficient", formula(label, "s_v = χ*s", VERTICAL, "", 4, χ=chi, s=s))


def _water(work: Work, kind: Kind, results: WorkResults, s: float, rigid_s: float) -> None:
    """`rigid_s` is the coefficient with η = β = 1."""
    if "wave" in kind.extras:
        require(work, ("water_depth_m",), ("earthquake_period_s",), why="lo necesita la ola sísmica")
    if "thrust" in kind.extras and work.water_depth_m:
        values = {"s": s if kind.dynamic else rigid_s, "γ_w": G_CM_S2 / 100, "h": work.water_depth_m}
        results.add(
            "water_thrust_kn_m",
            formula("Empuje de Westergaard, a 0,4·h del fondo", "E = 7/12*s*γ_w*h**2", THRUST, "kN/m", 1, **values),
        )
        results.add(
            "water_pressure_kn_m2", formula("Su presión en el fondo", "p = 7/8*s*γ_w*h", THRUST, "kN/m²", 1, **values)
        )
    if "wave" in kind.extras and work.water_depth_m and work.earthquake_period_s:
        values = {"s": rigid_s, "T": work.earthquake_period_s, "g": G_CM_S2 / 100, "h": work.water_depth_m}
        results.add("wave_height_m", formula("Altura de la ola sísmica", "H = s*T*sqrt(g*h)/2", WAVE, "m", 2, **values))


def _action(work: Work, kind: Kind, results: WorkResults) -> None:
    assert work.degree
    found = intensity(work.degree, _risk_years(work, kind, results), work.intensity_factor)
    results.intensity = found = replace(found, short_periods=work.short_periods)
    results.findings.add(found.notices)
    s = _horizontal(work, kind, results, found)
    _other_reading(work, results, s)
    vertical, delta = _vertical(work, kind, results, work.degree, s), results.values["ground_factor"].value
    if not kind.dynamic and settled(s) < settled(kind.scale * found.alpha * delta):
        text = f"El periodo propio y los factores que da el proyectista rebajan el coeficiente, que sin ellos sería {fixed(kind.scale * found.alpha * delta, 4)}."
        results.findings.add([Criterion(text, OWN_FACTORS, caveat=True)])
    acting = results.values["horizontal_coefficient"]
    if "submerged" in kind.extras and work.saturated_density_t_m3:
        values = {"γ": work.saturated_density_t_m3, "s": s}
        acting = formula("Coeficiente horizontal sumergido", "s_sum = γ/(γ - 1)*s", SUBMERGED, "", 4, **values)
        results.add("submerged_coefficient", acting)
    if work.weight_kn:
        values = {acting.symbol: acting.value, "Q": work.weight_kn}
        results.add(
            "horizontal_force_kn",
            formula("Fuerza horizontal", f"F = {acting.symbol}*Q", kind.action, "kN", 1, **values),
        )
    if work.weight_kn and vertical:
        source = results.values["vertical_coefficient"].rule
        results.add(
            "vertical_force_kn",
            formula("Fuerza vertical, en ambos sentidos", "V = s_v*Q", source, "kN", 1, s_v=vertical, Q=work.weight_kn),
        )
    for when, source in (
        _TEMPORARY[extra] for extra in kind.extras if extra in _TEMPORARY and not work.intensity_factor
    ):
        values = {"α_75": intensity(work.degree, _TEMPORARY_YEARS).alpha, "δ": delta}
        results.add(
            "temporary_coefficient", formula(f"Coeficiente {when}, a 75 años", "s_75 = α_75*δ", source, "", 4, **values)
        )
    _water(work, kind, results, s, found.alpha * delta)
    results.findings.add(water_findings(work, kind, results.values))


def _at_stake(kind: Kind, required: bool | None, by_zone: list[list[Prescription]]) -> str:
    """What would differ between zones A and B."""
    if required is None:
        return "que la PGS-1 fuera de aplicación"
    if kind.years_in_a:
        return f"el periodo de riesgo mínimo: {kind.years_in_a} años en la A y {kind.years} en la B"
    return "qué prescripciones rigen" if by_zone[0] != by_zone[-1] else ""


def _assess(results: WorkResults) -> None:
    work = results.work
    if work.kind and work.kind not in KINDS:
        raise refusal(("kind",), f"Tipo de obra: «{work.kind}» no existe. Los tipos son: {', '.join(KINDS)}.")
    results.kind = kind = KINDS.get(work.kind or "")
    refuse_any(absences(work, ("kind",), ("degree",)))
    assert kind and work.degree
    zones = possible_zones(work)
    answers = {is_required(work, kind, zone) for zone in zones}
    results.zones, results.zone, results.required = zones, zones[0], answers.pop() if len(answers) == 1 else None
    has_ground = bool(work.foundation or work.wave_velocity_m_s)
    computed = results.required or has_ground
    by_zone = [[p for p in under(kind.prescriptions, zone) if computed or p.any_zone] for zone in zones]
    due = [p for p in by_zone[0] if p in by_zone[-1]]
    results.findings.add(zone_checks(work, zones, _at_stake(kind, results.required, by_zone)))
    results.findings.add(route_findings(work, kind, zones))
    results.faults += absences(work, *((key,) for p in due for key in p.over), why="decide qué estudios exige la norma")
    results.prescriptions = [p for p in due if all((getattr(work, key) or 0) > size for key, size in p.over.items())]
    presumed = results.zone == kind.presumed_in
    if results.required and presumed and not has_ground:
        text = "La acción sísmica no se ha calculado: no constan la cimentación ni el terreno."
        advice = "Indique la cimentación y la clase de terreno."
        results.findings.add([Check("pgs1.action", kind.action, State.PENDING, text, advice=advice, justifiable=False)])
    elif kind.years and computed:
        _action(work, kind, results)
    periods = [work.period_s] if work.period_s and results.intensity else []
    results.findings.add(shared_readings(work.degree, "response_factor" in results.values, periods, work.short_periods))
    touched = kind.reading and (presumed or not kind.presumed_in)
    results.findings.add(adopted([(touched, kind.reading, kind.obligation[results.zone])]))


def assess_work(work: Work) -> WorkResults:
    """Returns what could be computed, with `faults` for the rest."""
    results = WorkResults(work)
    try:
        _assess(results)
    except InputError as error:
        results.faults += error.faults
    apply_justifications(results.findings, work.justifications)
    results.notices = results.findings.notices()
    results.faults = list(dict.fromkeys(results.faults))
    return results
