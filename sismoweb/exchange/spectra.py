"""Spectra as period–value text for analysis programs: decimal point, both corners, no blank line."""

from dataclasses import dataclass

import numpy as np

from calc.analysis import Results
from calc.inputs.base import Axis
from calc.numbers import Array, brief
from calc.structure.vibration import LONGEST_PERIOD_S

# Over a tail that falls as 1/T, this many steps keep straight-line interpolation within 0.1 %.
_TAIL_STEPS = 80


@dataclass(frozen=True, eq=False)
class Curve:
    """`contents` says what is already inside the values, so that nobody applies it twice."""

    title: str
    contents: str
    file_name: str
    periods_s: Array
    values_g: Array


def curves(results: Results) -> dict[str, Curve]:
    """The design spectra are those of modal analysis (3.6.2.2), which is what those programs run."""
    spectrum, building = results.spectrum, results.building
    if spectrum is None:
        return {}
    periods = spectrum.periods_up_to(LONGEST_PERIOD_S, _TAIL_STEPS)
    nu = f"ν = {spectrum.nu.text} (Ω = {brief(building.damping_percent)} %)"
    elastic = f"Valores en g. Ya incluye {nu}. No incluye μ."
    found = {
        "elastico": Curve(
            "Elástico", elastic, "elastico en g con nu sin mu", periods, spectrum.ac * spectrum.elastic(periods)
        ),
        "vertical": Curve(
            "Elástico vertical",
            elastic,
            "vertical en g con nu sin mu",
            periods,
            spectrum.ac * spectrum.vertical(periods),
        ),
    }
    for axis in Axis:
        if mu := building.along(axis).ductility:
            contents = (
                f"Valores en g. Ya incluye {nu} y μ = {mu}. Los desplazamientos que resulten se multiplican por μ."
            )
            name = f"calculo {axis.label} en g con nu y mu {mu}"
            found[f"calculo-{axis}"] = Curve(
                f"De cálculo en {axis.label}", contents, name, periods, spectrum.ac * spectrum.design(periods, mu)
            )
    return found


def as_text(curve: Curve, *, commented: bool) -> bytes:
    """ASCII. ETABS and SAP2000 can skip the one header line; Robot's file has none."""
    periods, kept = np.unique(curve.periods_s.round(6), return_index=True)
    lines = [f"{period:.6f}\t{value:.8f}" for period, value in zip(periods, curve.values_g[kept], strict=True)]
    comment = f"$ NCSE-02. {curve.title}. Periodo en s. {curve.contents}"
    plain = comment.translate(str.maketrans({"ν": "nu", "μ": "mu", "Ω": "amortiguamiento", "á": "a", ",": "."}))
    return "\r\n".join([plain] * commented + lines).encode("ascii")
