"""Código Estructural, anejo 19: formula 5.18 and Apéndice H."""

from dataclasses import dataclass
from functools import partial

from calc.formula import Formula, formula
from calc.rules import Rule, Status
from calc.sway.ehe import cracking_coefficient

_rule = partial(Rule, "Código Estructural")
SECOND_ORDER = _rule("anejo 19, 5.8.2", Status.TEXT, "Second order may be ignored under 10 % of first order")
SHORTCUT = _rule("anejo 19, 5.8.3.3", Status.TEXT, "Formula 5.18 and its five conditions")
DESIGN_MODULUS = _rule("anejo 19, 5.8.6", Status.TEXT, "Ecd = Ecm/1.2")
APPENDIX_H = _rule("anejo 19, ap. H", Status.TEXT, "FV,Ed ≤ 0.1·FV,B with shear and base rotation; magnified forces")
NOMINAL_STIFFNESS = _rule("anejo 19, 5.8.7.2", Status.TEXT, "Kc = 0.3/(1 + 0.5·φef) for a steel ratio of 1 % or more")
IMPERFECTION = _rule("anejo 19, 5.2", Status.TEXT, "θi = αh·αm/200; we take αm = 1, its largest value")
EVEN_LOADS = _rule(
    "anejo 19, 5.8.3.3", Status.CHOICE, "«About the same load» is within 25 % of the mean; the roof may be lighter"
)


@dataclass(frozen=True)
class Buckling:
    """`steps` lead to `load`, FV,B."""

    steps: tuple[Formula, ...]

    @property
    def load(self) -> Formula:
        return self.steps[-1]


def design_modulus(mean_mpa: float) -> Formula:
    return formula("Módulo de cálculo", "E_cd = E_cm/1.2", DESIGN_MODULUS, "MPa", 0, E_cm=mean_mpa)


def shortcut_limit(uncracked: bool, storeys: int, ecd_mpa: float, inertia_m4: float, height_m: float) -> Formula:
    values = {
        "k_1": cracking_coefficient(uncracked),
        "n": storeys,
        "E_cd": 1000 * ecd_mpa,
        "ΣI": inertia_m4,
        "L": height_m,
    }
    return formula("Límite de la fórmula 5.18", "F_lím = k_1*n/(n + 1.6)*(E_cd*ΣI/L**2)", SHORTCUT, "kN", 0, **values)


def stiffness_fraction(uncracked: bool) -> float:
    """EI over Ecd·Ic, H.3."""
    return 0.8 if uncracked else 0.4


def buckling(
    fraction: float,
    storeys: int,
    ecd_mpa: float,
    inertia_m4: float,
    height_m: float,
    base_knm_rad: float | None = None,
    shear_kn: float | None = None,
) -> Buckling:
    """H.2 to H.6, with EI = fraction·Ecd·ΣI."""
    values = {"c": fraction, "E_cd": 1000 * ecd_mpa, "ΣI": inertia_m4, "n": storeys, "L": height_m}
    steps = []

    def step(label: str, equation: str, unit: str, decimals: int) -> None:
        steps.append(formula(label, equation, APPENDIX_H, unit, decimals, **values))
        values[steps[-1].symbol] = steps[-1].value

    step("Rigidez a flexión (H.3)", "EI = c*E_cd*ΣI", "kN·m²", 0)
    if base_knm_rad:
        values["K_θ"] = base_knm_rad
        step("Flexibilidad de la base (H.5)", "k = EI/(K_θ*L)", "", 4)
    step("Coeficiente de pandeo (H.4)", "ξ = 7.8*n/(n + 1.6)" + ("*(1/(1 + 3.9*k))" if base_knm_rad else ""), "", 3)
    step("Carga crítica a flexión (H.2)", "F_V_BB = ξ*EI/L**2", "kN", 0)
    if shear_kn:
        values["ΣS"] = shear_kn
        step("Carga crítica con cortante (H.6)", "F_V_B = F_V_BB/(1 + F_V_BB/ΣS)", "kN", 0)
    return Buckling(tuple(steps))


def nominal_fraction(creep_ratio: float) -> Formula:
    """H.7 takes this stiffness, not that of H.3."""
    equation = "K_c = 0.3/(1 + 0.5*φ_ef)"
    return formula("Rigidez nominal, con cuantía del 1 % o más", equation, NOMINAL_STIFFNESS, "", 3, φ_ef=creep_ratio)


def magnifier(design_kn: float, nominal_buckling_kn: float) -> Formula | None:
    """H.7. None if the building is unstable with the nominal stiffness."""
    if design_kn >= nominal_buckling_kn:
        return None
    values = {"F_V_Ed": design_kn, "F_V_Bn": nominal_buckling_kn}
    return formula("Amplificación de las fuerzas horizontales (H.7)", "f = 1/(1 - F_V_Ed/F_V_Bn)", APPENDIX_H, **values)


def out_of_plumb(height_m: float) -> Formula:
    equation = "θ_i = max(2/3, min(1, 2/sqrt(L)))/200"
    return formula("Desplome inicial", equation, IMPERFECTION, "rad", 5, L=height_m)
