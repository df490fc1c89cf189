"""Peak of a response from the peaks of its modes."""

from dataclasses import dataclass

import numpy as np

from calc.numbers import Array


@dataclass(frozen=True, eq=False)
class Combination:
    """S = √(ΣΣ rij·Si·Sj). Call it with an array whose first axis runs over the modes."""

    correlation: Array
    absolute: bool

    def __call__(self, modal: Array) -> Array:
        values = (np.abs(modal) if self.absolute else modal).reshape(len(modal), -1)
        squares = np.einsum("ik,ik->k", values, self.correlation @ values)
        return np.sqrt(np.maximum(squares, 0.0)).reshape(modal.shape[1:])


def srss(periods_s: Array, closer_than: float) -> Combination:
    """Pairs whose periods differ by less than this fraction of the longer add 2·|Si·Sj|."""
    gaps = np.abs(np.subtract.outer(periods_s, periods_s)) / np.maximum.outer(periods_s, periods_s)
    return Combination((gaps.round(12) < closer_than).astype(float), absolute=True)


def cqc(periods_s: Array, damping_ratio: float) -> Combination:
    """Der Kiureghian's coefficients for equal damping."""
    f, squared = np.divide.outer(periods_s, periods_s), damping_ratio**2
    correlation = 8 * squared * (1 + f) * f**1.5 / ((1 - f**2) ** 2 + 4 * squared * f * (1 + f) ** 2)
    return Combination(correlation, absolute=False)
