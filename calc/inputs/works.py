"""A work that is not a building (PGS-1, chapters 5 and 6). Its kinds are the rows of calc/pgs1/works.toml."""

from calc.inputs.base import Choice, Flag, Number, Text, entry
from calc.inputs.justifications import MAX_JUSTIFICATIONS, Justification
from calc.inputs.pgs1 import Pgs1Site


class RouteInterest(Choice):
    MAJOR = "major", "Autopista o carretera de gran interés"
    ORDINARY = "ordinary", "Ni autopista ni de gran interés"


class Work(Pgs1Site):
    name: Text = entry("Nombre de la obra", default=..., min_length=1, max_length=200)
    kind: Text | None = entry("Tipo de obra", help="PGS-1, capítulos 5 y 6.", max_length=40)
    major_route: Flag = entry("Es de una autopista o carretera de gran interés", help="PGS-1 5.2.2.", default=False)
    urban: Flag = entry("Está en área urbana", help="PGS-1 6.3.2.1.", default=False)
    wave_velocity_m_s: Number | None = entry(
        "Velocidad de las ondas de compresión", "m/s", "Media en la zona de apoyo (PGS-1 5.5.5).", ge=50, le=9000
    )
    weight_kn: Number | None = entry(
        "Peso", "kN", "De la obra o del elemento; sin él se dan solo los coeficientes.", ge=0.01, le=1e10
    )
    period_s: Number | None = entry(
        "Periodo propio", "s", "En blanco, C es el de la tabla II (PGS-1 2.8).", ge=0.01, le=20
    )
    distribution_factor: Number | None = entry(
        "Factor de distribución", help="η; vale 1 si la masa se concentra en un punto (PGS-1 3.6.2).", ge=0.1, le=3
    )
    height_m: Number | None = entry("Altura sobre cimientos", "m", ge=0.1, le=400)
    span_m: Number | None = entry("Luz mayor", "m", ge=0.1, le=3000)
    length_m: Number | None = entry("Longitud total", "m", ge=0.1, le=1e6)
    water_depth_m: Number | None = entry("Profundidad del agua", "m", "Para el empuje hidrodinámico.", ge=0.1, le=400)
    earthquake_period_s: Number | None = entry(
        "Periodo preponderante del sismo", "s", "Para la ola (PGS-1 5.5.9).", ge=0.05, le=5
    )
    freeboard_m: Number | None = entry("Resguardo", "m", "Sin contar el pretil (PGS-1 5.5.17.5).", ge=0, le=50)
    saturated_density_t_m3: Number | None = entry(
        "Peso específico saturado",
        "t/m³",
        "Solo en partes sumergidas (PGS-1 5.4.3).",
        ge=1.05,
        le=8,
        slip="Se da en t/m³, no en kN/m³.",
    )
    remarks: Text = entry("Observaciones", help="Se imprimen en la primera página.", default="", max_length=2000)
    justifications: tuple[Justification, ...] = entry("Justificaciones", default=(), max_length=MAX_JUSTIFICATIONS)
    route_interest: RouteInterest | None = entry(
        "Interés de la vía", help="Decide en zona B. En blanco, se toma de gran interés (PGS-1 5.2.2)."
    )
