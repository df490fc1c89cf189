"""What PGS-1 (1968) needs to know of a building."""

from calc.inputs.base import Input, Number, entry


class Pgs1(Input):
    degree: Number | None = entry("Grado de intensidad MSK", ge=5, le=10)
