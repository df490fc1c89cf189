"""A work that is not a building (PGS-1, chapters 5 and 6)."""

from calc.inputs.base import Input, Text, entry


class Work(Input):
    name: Text = entry("Nombre de la obra", default=..., min_length=1, max_length=200)
