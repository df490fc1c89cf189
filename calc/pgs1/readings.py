"""Readings of the damaged scan, or of a silence, that buildings and other works share."""

from collections.abc import Iterable, Iterator

from calc.findings import Level, Notice
from calc.pgs1.factors import RESPONSE
from calc.pgs1.intensity import SHORT_PERIODS, SHORTEST_PERIOD_S, ZONE_BORDERS
from calc.rules import Rule


def adopted(readings: Iterable[tuple[object, str, Rule]]) -> Iterator[Notice]:
    """Each is (whether it touched this result, its text, its rule)."""
    return (Notice(Level.CRITERION, f"PGS-1: {text}", source) for applies, text, source in readings if applies)


def shared_readings(degree: float, uses_beta: bool, periods_s: Iterable[float]) -> Iterator[Notice]:
    return adopted((
        (degree in (6, 8), "el grado VI es de zona A, salvo que el proyectista declare la B, y el VIII es de zona B.", ZONE_BORDERS),
        (uses_beta, "β lleva raíz cúbica, como exige la tabla V bis, aunque la copia del BOE muestre una cuadrada.", RESPONSE),
        (min(periods_s, default=1) < SHORTEST_PERIOD_S, "por debajo de 0,5 s, C y β conservan su valor de 0,5 s.", SHORT_PERIODS),
    ))  # fmt: skip
