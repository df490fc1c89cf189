"""How the building is made, where the norm asks and the typed structure does not tell. All may be left blank."""

from calc.inputs.base import Axis, Choice, Flag, Input, entry


class FoundationType(Choice):
    FOOTINGS = "footings", "Zapatas o pozos"
    RAFT = "raft", "Losa"
    PILES = "piles", "Pilotes"
    MIXED = "mixed", "Superficial y profunda a la vez"


class TieType(Choice):
    BEAMS = "tie_beams", "Vigas"
    SLAB = "ground_slab", "Solera"


class FloorType(Choice):
    DOWNSTAND_BEAMS = "downstand_beams", "Vigas de canto en las dos direcciones"
    FLAT_BEAMS = "flat_beams", "Vigas planas"
    WAFFLE = "waffle", "Reticular"
    SOLID_SLAB = "solid_slab", "Losa maciza sin vigas"
    JOISTS = "joists", "Viguetas, sobre muros o vigas de canto"
    LOOSE_JOISTS = "loose_joists", "Viguetas sueltas de madera o acero"

    @property
    def is_flat(self) -> bool:
        return self in (FloorType.FLAT_BEAMS, FloorType.WAFFLE, FloorType.SOLID_SLAB)

    @property
    def is_one_way(self) -> bool:
        return self in (FloorType.JOISTS, FloorType.LOOSE_JOISTS)


class BracingType(Choice):
    TENSION_CROSS = "tension_cross", "Cruces que solo trabajan a tracción"
    ECCENTRIC = "eccentric", "Triangulaciones incompletas (excéntricas)"
    V = "v", "Triangulaciones en V"
    DIAGONAL = "diagonal", "Diagonales simples"
    FULL_CROSS = "full_cross", "Cruces que cuentan la barra comprimida"
    K = "k", "Triangulaciones en K"


class SteelJoints(Choice):
    FULL_RIGID = "full_rigid", "Rígidas, de resistencia total"
    FULL_SEMI_RIGID = "full_semi_rigid", "Semirrígidas, de resistencia total"
    FULL_PINNED = "full_pinned", "Articuladas, de resistencia total"
    PARTIAL_RIGID = "partial_rigid", "Rígidas, de resistencia parcial"
    PARTIAL_SEMI_RIGID = "partial_semi_rigid", "Semirrígidas, de resistencia parcial"
    PARTIAL_PINNED = "partial_pinned", "Articuladas, de resistencia parcial"

    @property
    def is_full_strength(self) -> bool:
        return self.startswith("full")

    @property
    def is_rigid(self) -> bool:
        return self in (SteelJoints.FULL_RIGID, SteelJoints.PARTIAL_RIGID)


class Precast(Choice):
    PLAIN = "plain", "Prefabricada"
    DUCTILE = "ductile", "Prefabricada, con uniones dúctiles"


class Construction(Input):
    foundation: FoundationType | None = entry("Cimentación", help="Decide las medidas de NCSE-02 4.3.")
    floor: FloorType | None = entry("Forjados", help="Limitan la ductilidad (NCSE-02 3.7.3.1).")
    joists_along: Axis | None = entry(
        "Dirección de las viguetas", help="En ella, μ no pasa de 2 (comentario C.3.7.3.1)."
    )
    bracing: BracingType | None = entry("Triangulaciones", help="Limitan la ductilidad (NCSE-02 3.7.3.1 y 4.6.5).")
    steel_joints: SteelJoints | None = entry("Uniones de acero", help="La memoria las declara (NCSE-02 4.6.3).")
    precast: Precast | None = entry("Prefabricación", help="Sin uniones dúctiles, μ = 1 (NCSE-02 4.5.6).")
    coupled_walls: Flag = entry(
        "Las pantallas están acopladas",
        help="Con vigas cortas dúctiles en cada planta; admiten μ = 4 (NCSE-02 3.7.3.1).",
        default=False,
    )
    ties: TieType | None = entry(
        "Atado de la cimentación", help="La solera solo vale con a_c < 0,16 g (NCSE-02 4.3.2). En blanco, vigas."
    )
