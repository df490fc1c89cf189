"""Accelerograms and the options of a time-history analysis."""

from calc.inputs.base import Choice, Flag, Input, Number, Text, entry

MAX_RECORDS = 20
MAX_POINTS = 50_000


class RecordScaling(Choice):
    SPECTRUM = "spectrum", "Escalar al espectro"
    NONE = "none", "Usar tal como están"


class Record(Input):
    name: Text = entry("Nombre del registro", default=..., min_length=1, max_length=100)
    dt_s: Number = entry("Paso de tiempo", "s", default=..., ge=1e-4, le=0.1)
    acceleration_g: tuple[Number, ...] = entry("Aceleraciones", "g", default=..., min_length=2, max_length=MAX_POINTS)


class HistoryOptions(Input):
    spatial: Flag = entry("Usar el modelo espacial", help="Necesita los planos resistentes.", default=False)
