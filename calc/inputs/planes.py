"""Resisting planes: frames, walls, flat-slab strips and planes given by their stiffness."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from calc.inputs.base import Axis, Choice, Count, Flag, Input, Number, Text, entry
from calc.inputs.profiles import PROFILES
from calc.inputs.storeys import MAX_STOREYS

MAX_PLANES = 60
MAX_BAYS = 30

Bays = tuple[Annotated[Number, Field(ge=0.3, le=60)], ...]

_IN_METRES = "Compruebe las unidades."


class PlaneKind(Choice):
    FRAME = "frame", "Pórtico"
    WALL = "wall", "Pantalla"
    BRACED = "braced", "Pórtico triangulado"
    FLAT_SLAB = "flat_slab", "Banda de losa o reticular"
    STIFFNESS = "stiffness", "Dado por su rigidez"


class Bracing(Choice):
    SINGLE = "single", "Una diagonal, o cruz solo a tracción"
    CROSS = "cross", "Cruz a tracción y compresión"


class Section(Input):
    """A rectangle of the building's material, or steel given by its profile or by A and I."""

    width_m: Number | None = entry("Ancho", "m", ge=0.01, le=20, slip=_IN_METRES)
    depth_m: Number | None = entry("Canto", "m", ge=0.01, le=10, slip=_IN_METRES)
    profile: Text | None = entry("Perfil", max_length=20)
    weak_axis: Flag | None = entry("Eje débil")
    area_cm2: Number | None = entry("Área", "cm²", ge=0.1, le=1e5, slip=_IN_METRES)
    inertia_cm4: Number | None = entry("Inercia", "cm⁴", ge=0.1, le=1e9, slip=_IN_METRES)

    @field_validator("profile")
    @classmethod
    def _catalogued(cls, profile: str | None) -> str | None:
        if profile is not None and profile not in PROFILES:
            raise ValueError(
                f"«{profile}» no está en el catálogo (IPE, HEA, HEB y HEM, como «HEB 200»); dé su A y su I"
            )
        return profile

    @model_validator(mode="after")
    def _given_one_way(self) -> Self:
        ways = ({"width_m", "depth_m"}, {"profile"}, {"profile", "weak_axis"}, {"area_cm2", "inertia_cm4"})
        if set(self.model_dump(exclude_none=True)) not in ways:
            raise ValueError("una sección se da con width_m y depth_m, con profile, o con area_cm2 e inertia_cm4")
        return self


class Plane(Input):
    name: Text = entry("Nombre", default="", max_length=40)
    direction: Axis | None = entry("Dirección", help="Dirección en la que resiste.")
    position_m: Number | None = entry("Posición", "m", "Su otra coordenada, desde la esquina.", ge=-1000, le=1000)
    kind: PlaneKind | None = entry("Tipo")
    bays_m: Bays = entry(
        "Luces", "m", "Entre ejes: «5; 6; 5» o «4*5».", default=(), max_length=MAX_BAYS, slip="Se dan en metros."
    )
    columns: tuple[Section, ...] = entry("Pilares", default=(), max_length=MAX_STOREYS)
    beams: tuple[Section, ...] = entry("Vigas", default=(), max_length=MAX_STOREYS)
    pinned_beams: Flag = entry("Vigas articuladas", default=False)
    braced_bays: tuple[Annotated[Count, Field(ge=1, le=MAX_BAYS)], ...] = entry(
        "Vanos triangulados", help="Sus números, desde 1: «1; 4».", default=(), max_length=MAX_BAYS
    )
    brace_areas_cm2: tuple[Annotated[Number, Field(ge=0.1, le=1e4)], ...] = entry(
        "Área de la diagonal", "cm²", "De acero. Una, o una por planta.", default=(), max_length=MAX_STOREYS
    )
    bracing: Bracing | None = entry("Diagonales")
    slab_width_m: Number | None = entry("Ancho de banda", "m", "Ancho tributario.", ge=0.1, le=30, slip=_IN_METRES)
    slab_depth_m: Number | None = entry(
        "Canto de losa", "m", "Macizo, o el de igual inercia.", ge=0.05, le=2, slip="Se da en metros."
    )
    slab_factor: Number | None = entry(
        "Fracción eficaz", help="Parte del ancho que colabora ante carga horizontal.", ge=0.05, le=1
    )
    length_m: Number | None = entry("Longitud", "m", ge=0.1, le=200, slip="Se da en metros.")
    thickness_m: Number | None = entry("Espesor", "m", ge=0.03, le=5, slip="Se da en metros.")
    stiffness_kn_m: tuple[Annotated[Number, Field(ge=1, le=1e12)], ...] = entry(
        "Rigidez de planta", "kN/m", "Una, o una por planta desde abajo.", default=(), max_length=MAX_STOREYS
    )
    top_storey: Count | None = entry("Hasta la planta", help="En blanco, llega a la cubierta.", ge=1, le=MAX_STOREYS)


class Cracking(Input):
    """Factors on the stiffness of concrete members in the seismic model."""

    beams: Number | None = entry("Vigas", help="Sobre su inercia bruta; en blanco, 1.", ge=0.05, le=1)
    columns: Number | None = entry("Pilares", help="Sobre su inercia bruta; en blanco, 1.", ge=0.05, le=1)
    walls: Number | None = entry("Pantallas", help="A flexión y a cortante; en blanco, 1.", ge=0.05, le=1)
    slabs: Number | None = entry("Losas", help="Sobre su inercia bruta; en blanco, 1.", ge=0.05, le=1)
