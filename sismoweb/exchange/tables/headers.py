"""What a column holds and in which unit, from its heading in Spanish or English."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calc.hazard.search import folded
from calc.inputs.storeys import LoadKind
from calc.numbers import G_M_S2

_LENGTH = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_FORCE = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "t": G_M_S2, "kg": G_M_S2 / 1000}
_STIFFNESS = {
    "kN/m": 1.0,
    "kN/cm": 100.0,
    "kN/mm": 1e3,
    "N/m": 1e-3,
    "N/mm": 1.0,
    "MN/m": 1e3,
    "t/m": G_M_S2,
    "t/cm": 100 * G_M_S2,
}
_PRESSURE = {"kN/m²": 1.0, "kg/m²": G_M_S2 / 1000, "t/m²": G_M_S2}
_UNITS = {folded(unit): unit for units in (_LENGTH, _FORCE, _STIFFNESS, _PRESSURE, ["m²"]) for unit in units}
_UNIT_WORDS = (
    (r"\b(tonf?|tons|tonnes?|toneladas?|tn|tm|tf|mp|kn ?s2 m)\b", "t"),
    (r"\b(kgf|kgs|kp|kilos?)\b", "kg"),
    (r"\b(metros?|met(er|re)s?|mts?)\b", "m"),
    (r"\bkpa\b", "kn m2"),
)
_OF_STOREY = (
    r"\b(de|del|la|por|en|dir|direccion|lateral|planta|plantas|piso|forjado|stor[e]?y|floor|sismic[ao]|seismic)\b"
)


@dataclass(frozen=True)
class Role:
    """`units` maps each unit to its factor; the first is assumed where a heading gives none."""

    key: str
    label: str
    pattern: str
    units: Mapping[str, float]


_LOAD_WORDS = {
    LoadKind.PERMANENT: "permanentes?|cargas? permanentes?|cargas? muertas?|permanent|dead( load)?",
    LoadKind.PARTITIONS: "tabiqueria|partitions",
}
ROLES = {
    role.key: role
    for role in (
        Role(
            "name",
            "Nombre",
            r"nombre|name|nivel|level|label|etiqueta|n|no|num|numero|id|k|denominacion|descripcion|",
            {},
        ),
        Role(
            "height_m",
            "Altura",
            r"(to )?(altura|alt|height)( entre( forjados)?)?( h ?[ki]?)?|h ?[ki]?|entreplanta",
            _LENGTH,
        ),
        Role(
            "elevation_m",
            "Cota",
            r"cotas?|elevation|elevacion|elev|z|z ?[ki]|altura (acumulada|sobre rasante)",
            _LENGTH,
        ),
        Role(
            "weight_kn",
            "Peso o masa",
            r"(pesos?|weight|masas?|mass)( total)?( [pwm] ?[ki]?| [xy]| g ψq)?|[pwm] ?[ki]?",
            _FORCE,
        ),
        Role("kx_kn_m", "Rigidez X", r"(rigidez|rig|stiff|stiffness|k) ?k?x|x (stiffness|rigidez)", _STIFFNESS),
        Role("ky_kn_m", "Rigidez Y", r"(rigidez|rig|stiff|stiffness|k) ?k?y|y (stiffness|rigidez)", _STIFFNESS),
        Role("design_load_kn", "Carga de cálculo", r"carga (calculo|mayorada)|design load|nd", _FORCE),
        Role("service_load_kn", "Carga de servicio", r"carga servicio|service load", _FORCE),
        Role("wind_x_kn", "Viento X", r"(viento|wind) x", _FORCE),
        Role("wind_y_kn", "Viento Y", r"(viento|wind) y", _FORCE),
        Role("area_m2", "Superficie", r"superficie|sup|area", {"m²": 1.0}),
        *(
            Role(f"loads.{kind}", kind.label, _LOAD_WORDS.get(kind, f"{folded(kind.label)}|{folded(kind)}"), _PRESSURE)
            for kind in LoadKind
        ),
    )
}


@dataclass(frozen=True)
class Meaning:
    """`unit` is empty if the heading gives none, and kept as written if it is not one of the role's."""

    role: Role
    unit: str = ""

    @property
    def code(self) -> str:
        """As the preview and the command line name it: `height_m:cm`."""
        return f"{self.role.key}:{self.unit}".rstrip(":")

    @property
    def label(self) -> str:
        return f"{self.role.label} ({self.unit})" if self.unit else self.role.label


def meanings() -> Iterator[Meaning]:
    return (Meaning(role, unit) for role in ROLES.values() for unit in role.units or [""])


def unit_of(text: str) -> str | None:
    words = folded(text)
    for pattern, unit in _UNIT_WORDS:
        words = re.sub(pattern, unit, words)
    return _UNITS.get(words.replace("m 2", "m2"))


def units_in(text: str) -> set[str]:
    """Units that a title or a note mentions."""
    return set(filter(None, map(unit_of, re.findall(r"[^\s()\[\],;:.]+", text)))) - {"N"}


def _split_unit(header: str) -> tuple[str, str]:
    if bracketed := re.fullmatch(r"(.*)[(\[]([^)\]]*)[)\]](.*)", header):
        label, inside, rest = bracketed.groups()
        if folded(inside) in ("x", "y"):
            return _split_unit(f"{label} {inside} {rest}")
        return folded(f"{label} {rest}"), unit_of(inside) or inside.strip()
    words = folded(header).split()
    for start in range(1, len(words)):
        if unit := unit_of(" ".join(words[start:])):
            return " ".join(words[:start]), unit
    return " ".join(words), ""


def recognise(header: str, unit_cell: str = "") -> Meaning | None:
    words, unit = _split_unit(header[:100])
    unit = unit or unit_of(unit_cell) or unit_cell.strip("()[]- ")
    core = " ".join(re.sub(_OF_STOREY, " ", words).split())
    if not words:
        return None
    # ETABS heads its masses UX and UY; only the unit tells them from displacements.
    if core in ("ux", "uy") and unit in ("kg", "t"):
        return Meaning(ROLES["weight_kn"], unit)
    if core in ("nivel", "level") and unit in _LENGTH:
        return Meaning(ROLES["elevation_m"], unit)
    role = next((r for r in ROLES.values() if re.fullmatch(r.pattern, core) or re.fullmatch(r.pattern, words)), None)
    if role is None or (not role.units and unit_of(unit)):
        return None
    return Meaning(role, unit if role.units else "")


def is_mass(header: str) -> bool:
    """A mass with no unit could be tonnes or kilograms; it is never assumed."""
    return bool(re.search(r"\b(masas?|mass|m ?[ki]?)\b", folded(header)))
