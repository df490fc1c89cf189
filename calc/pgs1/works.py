"""The seismic action on a work that is not a building."""

from dataclasses import dataclass, field

from calc.findings import Fault, Findings, InputError, Level, Notice, refusal, refuse_any
from calc.formula import Formula, formula
from calc.inputs.base import absences, require
from calc.inputs.justifications import apply_justifications
from calc.inputs.pgs1 import Partitions
from calc.inputs.works import Work
from calc.numbers import brief, fixed, settled
from calc.pgs1 import G_CM_S2, rule
from calc.pgs1.factors import FOUNDATION, NEAREST_ROW, VERTICAL, foundation_factor, response_factor, vertical_factor
from calc.pgs1.intensity import BASIC_COEFFICIENT, SHORTEST_PERIOD_S, Intensity, intensity, zone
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
WAVE = rule("5.5.9", Status.PENDING, "H = s·T·√(g·h)/2 as printed; the usual formula divides by 2π")
FREEBOARD = rule("5.5.17.5", Status.TEXT, "The freeboard covers the seismic wave")

UNDER_CONSTRUCTION = rule("5.5.14.3", Status.TEXT, "75 years for a gravity dam under construction")
EMPTY_RESERVOIR = rule("5.5.16.6", Status.TEXT, "75 years for an arch dam with its reservoir empty")
OWN_FACTORS = rule("5.1.2.2", Status.CHOICE, "η, β and C by the work's period apply only if the designer gives them")

_TEMPORARY = {
    "construction": ("en una fase de la obra", UNDER_CONSTRUCTION),
    "empty": ("a embalse vacío", EMPTY_RESERVOIR),
}
_TEMPORARY_YEARS = 75


@dataclass(eq=False)
class WorkResults:
    """`steps` holds every formula in order, and `values` the headline ones by their key in the result file."""

    work: Work
    kind: Kind | None = None
    zone: str = ""
    required: bool = False
    intensity: Intensity | None = None
    steps: list[Formula] = field(default_factory=list)
    values: dict[str, Formula] = field(default_factory=dict)
    prescriptions: list[Prescription] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)

    @property
    def complies(self) -> bool:
        return not self.faults and self.findings.complies

    all_clear = complies

    def add(self, key: str, step: Formula) -> float:
        self.steps.append(step)
        self.values[key] = step
        return step.value

    def adopt(self, text: str, source: Rule | None = None) -> None:
        self.findings.add([Notice(Level.CRITERION, text, source)])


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
    return work.risk_years or least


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
        results.adopt(
            "El coeficiente de terreno no pasa de 1, como dice el texto de 5.5.5, aunque su fórmula impresa muestre «> 1».",
            GROUND,
        )
    if velocity < 1000 and kind.ground == "either":
        text = "En un terreno tan blando la tabla VI puede dar hasta 2,2, y la fórmula de las presas se queda en 1. Indique la cimentación para usar la tabla."
        results.findings.add([Notice(Level.WARNING, text, FOUNDATION)])
    if "embankment" in kind.extras and work.below_water_table and velocity <= 1700:
        return results.add(
            "ground_factor", formula("Coeficiente de terreno, con nivel freático alto (5.5.17.1)", "δ = 1", GROUND)
        )
    return results.add(
        "ground_factor", formula("Coeficiente de terreno, K en la norma", "δ = min(1, 1000/V)", GROUND, V=velocity)
    )


def _horizontal(work: Work, kind: Kind, results: WorkResults, found: Intensity) -> float:
    if kind.dynamic:
        require(work, ("period_s",), ("partitions",), ("distribution_factor",), why=f"lo exige {kind.action.citation}")
    results.steps += found.steps
    values = {"α": found.alpha}
    if work.period_s and work.period_s > SHORTEST_PERIOD_S:
        label = "Factor de intensidad para el periodo propio"
        values["α"] = results.add(
            "period_intensity_factor",
            formula(label, "α_T = α*0.5/T", BASIC_COEFFICIENT, "", 4, T=work.period_s, **values),
        )
    if work.distribution_factor:
        values["η"] = work.distribution_factor
    if work.period_s and work.partitions:
        values["β"] = results.add("response_factor", response_factor(work.partitions, work.period_s))
    values["δ"] = _ground_factor(work, kind, results)
    equation = "s = " + "*".join([str(kind.scale)] * (kind.scale != 1) + list(values))
    return results.add(
        "horizontal_coefficient", formula("Coeficiente sísmico horizontal", equation, kind.action, "", 4, **values)
    )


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
        if kind.dynamic:
            results.adopt(
                "El empuje del líquido es el de Westergaard con la densidad del agua, pensado para un embalse; no incluye el oleaje del líquido."
            )
    if "wave" in kind.extras and work.water_depth_m and work.earthquake_period_s:
        values = {"s": rigid_s, "T": work.earthquake_period_s, "g": G_CM_S2 / 100, "h": work.water_depth_m}
        wave = results.add(
            "wave_height_m", formula("Altura de la ola sísmica", "H = s*T*sqrt(g*h)/2", WAVE, "m", 2, **values)
        )
        text = "La ola sigue la fórmula impresa en el BOE. La habitual divide por 2π y da una ola menor."
        results.findings.add([Notice(Level.WARNING, text, WAVE)])
        if "embankment" in kind.extras and work.freeboard_m is not None and settled(work.freeboard_m) < settled(wave):
            text = f"El resguardo, de {brief(work.freeboard_m)} m, no cubre esa ola, de {brief(wave, 3)} m."
            results.findings.add([Notice(Level.WARNING, text, FREEBOARD)])


def _action(work: Work, kind: Kind, results: WorkResults) -> None:
    assert work.degree
    results.intensity = found = intensity(work.degree, _risk_years(work, kind, results), work.intensity_factor)
    results.findings.add(found.notices)
    s = _horizontal(work, kind, results, found)
    vertical, delta = _vertical(work, kind, results, work.degree, s), results.values["ground_factor"].value
    if not kind.dynamic and settled(s) < settled(kind.scale * found.alpha * delta):
        text = f"El periodo propio y los factores que da el proyectista rebajan el coeficiente, que sin ellos sería {fixed(kind.scale * found.alpha * delta, 4)}. Deben justificarse."
        results.findings.add([Notice(Level.WARNING, text, OWN_FACTORS)])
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


def _assess(results: WorkResults) -> None:
    work = results.work
    if work.kind and work.kind not in KINDS:
        raise refusal(("kind",), f"Tipo de obra: «{work.kind}» no existe. Los tipos son: {', '.join(KINDS)}.")
    results.kind = kind = KINDS.get(work.kind or "")
    refuse_any(absences(work, ("kind",), ("degree",)))
    assert kind and work.degree
    results.zone = zone(work)
    by_flag = results.zone == "B" and bool(kind.in_b_if and getattr(work, kind.in_b_if))
    results.required = results.zone in kind.required_in or by_flag
    computed = results.required or bool(work.foundation or work.wave_velocity_m_s)
    due = [p for p in under(kind.prescriptions, results.zone) if computed or p.any_zone]
    results.faults += absences(work, *((key,) for p in due for key in p.over), why="decide qué estudios exige la norma")
    results.prescriptions = [p for p in due if all((getattr(work, key) or 0) > size for key, size in p.over.items())]
    if kind.years and computed:
        _action(work, kind, results)
    results.findings.add(
        shared_readings(work.degree, "response_factor" in results.values, filter(None, [work.period_s]))
    )
    results.findings.add(adopted([(kind.reading, kind.reading, kind.obligation[results.zone])]))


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
