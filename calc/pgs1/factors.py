"""The factors of response and foundation, the vertical correction, and table VII."""

import math

import numpy as np

from calc.findings import refusal
from calc.formula import Formula, formula
from calc.inputs.base import require
from calc.inputs.pgs1 import Foundation, Partitions, Pgs1Site
from calc.pgs1 import rule
from calc.pgs1.intensity import ROMAN, SHORTEST_PERIOD_S, between_degrees
from calc.rules import Status

VERTICAL = rule("3.4", Status.TEXT, "V = ±χ·s·Q, with table III")
NEAREST_ROW = rule("3.4", Status.CHOICE, "A degree that table III lacks takes the nearest row")
RESPONSE = rule("3.6.3", Status.TEXT, "β = B/∛T; the scan shows a square root, but table V bis needs the cube root")
FOUNDATION = rule("3.6.4", Status.TEXT, "Table VI, one class lower under the water table; empty cells are refused")
SHORTCUTS = rule("3.6.5", Status.TEXT, "η = β = 1 below 0.5 s, or α·β from table VII (interpolated)")

TABLE_III = {Partitions.FEW: {6: 1.6, 7: 1.3, 8: 0.9, 9: 0.8}, Partitions.MANY: {6: 2.0, 7: 1.5, 8: 1.2, 9: 1.0}}
TABLE_V = {Partitions.FEW: 0.8, Partitions.MANY: 0.6}
TABLE_VI = {
    Foundation.FRICTION_PILES: (2.0, 1.0, 0.7),
    Foundation.END_BEARING_PILES: (1.8, 0.9, 0.6),
    Foundation.PAD_FOOTINGS: (2.2, 1.1, 0.8, 0.4, 0.3),
    Foundation.STRIP_FOOTINGS: (2.1, 1.0, 0.7, 0.4, 0.3),
    Foundation.RAFT: (1.4, 0.7, 0.5, 0.3, 0.2),
}
TABLE_VII_PERIODS_S = np.arange(5, 21) / 10
# Hundredths of α·β, a row a degree. The table's dashes are zeros.
TABLE_VII = {
    5: (2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0),
    6: (3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1),
    7: (6, 5, 4, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1),
    8: (10, 8, 7, 6, 5, 5, 5, 4, 4, 3, 3, 3, 3, 3, 2, 2),
    9: (17, 14, 11, 10, 9, 8, 7, 6, 6, 5, 5, 4, 4, 4, 4, 4),
    10: (23, 20, 17, 14, 12, 10, 9, 9, 8, 7, 7, 7, 6, 6, 6, 5),
}


def response_factor(partitions: Partitions, period_s: float, label: str = "Factor de respuesta") -> Formula:
    return formula(label, "β = B/cbrt(T)", RESPONSE, B=TABLE_V[partitions], T=max(period_s, SHORTEST_PERIOD_S))


def foundation_factor(site: Pgs1Site) -> float:
    """δ."""
    foundation, ground = require(site, ("foundation",), ("ground_class",))
    row = TABLE_VI[foundation]
    if ground > len(row):
        message = f"Cimentación: la tabla VI de la PGS-1 no da valor para pilotes en terreno de clase {ground}."
        raise refusal(("foundation",), message)
    return row[ground - 1 - (site.below_water_table and ground in (2, 3))]


def vertical_factor(partitions: Partitions, degree: float) -> float:
    """χ. Halfway between two rows it takes the lower degree, whose factor is larger."""
    return TABLE_III[partitions][min(9, max(6, math.ceil(degree - 0.5)))]


def tabulated_product(degree: float, period_s: float) -> float:
    """α·β for 50 years."""
    return between_degrees(
        degree, {g: float(np.interp(period_s, TABLE_VII_PERIODS_S, TABLE_VII[g])) / 100 for g in ROMAN}
    )
