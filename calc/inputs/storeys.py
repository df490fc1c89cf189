"""A storey: the height below a floor, and what that floor carries."""

from calc.inputs.base import Choice, Input, Number, Text, entry

MAX_STOREYS = 100

_NOT_KN = "Compruebe que está en kN."
_NOT_KN_M = "Compruebe que está en kN/m."


class LoadKind(Choice):
    PERMANENT = "permanent", "Permanente"
    PARTITIONS = "partitions", "Tabiquería"
    RESIDENTIAL = "residential", "Vivienda"
    HOTEL = "hotel", "Hotel o residencia"
    PUBLIC = "public", "Oficina o comercio"
    INSTITUTIONAL = "institutional", "Docente o sanitario"
    ASSEMBLY = "assembly", "Reunión o espectáculo"
    STORAGE = "storage", "Almacén o archivo"
    WATER = "water", "Piscina o depósito"
    GARAGE = "garage", "Garaje"
    ROOF = "roof", "Conservación de cubierta"
    SNOW = "snow", "Nieve, más de 30 días"
    BRIEF_SNOW = "brief_snow", "Nieve, hasta 30 días"


class StoreyKind(Choice):
    STOREY = "storey", "Planta"
    STAIR_HEAD = "stair_head", "Casetón"


class Load(Input):
    kind: LoadKind = entry("Tipo de carga", default=...)
    kn_m2: Number = entry("Carga", "kN/m²", default=..., ge=0, le=100, slip="Compruebe que no está en kg/m².")


class Storey(Input):
    name: Text = entry("Nombre", default="", max_length=60)
    height_m: Number | None = entry(
        "Altura", "m", "De forjado a forjado.", ge=0.1, le=50, slip="Se da en metros, de forjado a forjado."
    )
    weight_kn: Number | None = entry(
        "Peso sísmico", "kN", "Con la fracción de sobrecarga ya incluida (NCSE-02 3.2).", ge=0.01, le=1e7, slip=_NOT_KN
    )
    area_m2: Number | None = entry("Superficie", "m²", ge=0.1, le=1e6)
    loads: tuple[Load, ...] = entry("Cargas", "kN/m²", default=(), max_length=40)
    kx_kn_m: Number | None = entry(
        "Rigidez X", "kN/m", "Cortante de la planta entre su deriva.", ge=1, le=1e12, slip=_NOT_KN_M
    )
    ky_kn_m: Number | None = entry(
        "Rigidez Y", "kN/m", "Cortante de la planta entre su deriva.", ge=1, le=1e12, slip=_NOT_KN_M
    )
    design_load_kn: Number | None = entry(
        "Carga de cálculo", "kN", "Carga vertical mayorada que añade esta planta.", ge=0.01, le=2e7, slip=_NOT_KN
    )
    service_load_kn: Number | None = entry(
        "Carga de servicio", "kN", "Carga vertical sin mayorar que añade esta planta.", ge=0.01, le=2e7, slip=_NOT_KN
    )
    wind_x_kn: Number | None = entry("Viento X", "kN", "Fuerza característica en el forjado.", ge=0, le=1e6)
    wind_y_kn: Number | None = entry("Viento Y", "kN", "Fuerza característica en el forjado.", ge=0, le=1e6)
    centre_m: tuple[Number, ...] | None = entry(
        "Centro de masas", "m", "x; y desde la esquina de la planta. En blanco, su centro.", min_length=2, max_length=2
    )
    kind: StoreyKind | None = entry(
        "Planta o casetón",
        help="Un casetón no cuenta en el número de plantas ni en la altura; su peso va con la cubierta.",
    )
