"""The repealed criteria, EHE-08 43.1.1 and the older α rule, and the reading of them by
Maristany, Calderón and Albareda."""

from calc.formula import Formula, formula
from calc.rules import Rule, Status

_SOURCE = "Maristany et al."
EHE08 = Rule(
    "EHE-08", "43.1.1", Status.SECONDARY, "Nd ≤ k1·n/(n + 1.6)·ΣEI/h², with walls or cores (repealed)", _SOURCE
)
EHE08_MODULUS = Rule("EHE-08", "39.6", Status.SECONDARY, "Ecm = 8500·∛(fck + 8) (repealed)")
ALPHA_RULE = Rule(
    "EHE-98", "43.3", Status.SECONDARY, "h·√(N/ΣEI) ≤ 0.2 + 0.1·n, or 0.6 from four storeys (repealed)", _SOURCE
)
ARTICLE = Rule(_SOURCE, "", Status.TEXT, "Frames may count in ΣEI; four hypotheses give λ = MII/MI")

# Lateral load, deflected shape, and c in Nd ≤ c·λ·ΣEI/h².
HYPOTHESES = (
    ("Carga en punta, deformada lineal", 6.0),
    ("Carga en punta, deformada elástica", 48 / 5),
    ("Carga uniforme, deformada lineal", 8.0),
    ("Carga uniforme, deformada elástica", 192 / 17),
)
LAMBDA_LIMITS = (0.05, 0.10)


def cracking_coefficient(uncracked: bool) -> float:
    """k1, of EHE-08 43.1.1 and of formula 5.18."""
    return 0.62 if uncracked else 0.31


def secant_modulus(fck_mpa: float) -> Formula:
    return formula("Módulo secante de la EHE", "E_c = 8500*cbrt(f_ck + 8)", EHE08_MODULUS, "MPa", 0, f_ck=fck_mpa)


def load_limit(label: str, rule: Rule, k1: float, storeys: int, ei_knm2: float, height_m: float) -> Formula:
    equation = "N_lím = k_1*n/(n + 1.6)*(ΣEI/h**2)"
    return formula(label, equation, rule, "kN", 0, k_1=k1, n=storeys, ΣEI=ei_knm2, h=height_m)


def alpha(label: str, service_kn: float, ei_knm2: float, height_m: float) -> Formula:
    return formula(label, "α = h*sqrt(N/ΣEI)", ALPHA_RULE, "", 3, h=height_m, N=service_kn, ΣEI=ei_knm2)


def alpha_limit(storeys: int) -> float:
    return min(0.6, (2 + storeys) / 10)


def implied_alpha(storeys: int, k1: float) -> float:
    """The α of the older rule that 43.1.1 amounts to, load factors aside."""
    return float((k1 * storeys / (storeys + 1.6)) ** 0.5)


def moment_ratios(design_kn: float, ei_knm2: float, height_m: float) -> tuple[Formula, ...]:
    """λ of this building under each of the article's hypotheses."""
    values = {"N_d": design_kn, "h": height_m, "ΣEI": ei_knm2}
    return tuple(formula(label, "λ = N_d*h**2/(c*ΣEI)", ARTICLE, "", 4, c=c, **values) for label, c in HYPOTHESES)


def centroid_ratio(storeys: int) -> float:
    """Height of the resultant of a uniform wind over that of equal floors: the article's table 1, column E."""
    return storeys / (storeys + 1)
