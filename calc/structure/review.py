"""Warnings about values that are possible but look like a slip of units."""

from collections.abc import Iterator

from calc.building import Building
from calc.findings import Level, Notice
from calc.numbers import Array, brief
from calc.prose import listing, literal
from calc.structure import order


def _some(names: list[str]) -> str:
    shown = [f"«{literal(name)}»" for name in names[:3]]
    return listing(shown + [f"{len(names) - 3} más"] * (len(names) > 3))


def slips(building: Building, weights_kn: Array | None) -> Iterator[Notice]:
    storeys = list(zip(building.storey_names, building.storeys, strict=True))
    if order.directions_by_name([storey.name for storey in building.storeys]) == {order.DOWN}:
        text = f"Por sus nombres, las plantas parecen estar al revés: se ha tomado {_some(building.storey_names[:1])} como la más baja."
        yield Notice(Level.MISSING, text)
    if odd := [name for name, storey in storeys if storey.height_m and not 1.8 <= storey.height_m <= 12]:
        text = (
            f"La altura de {_some(odd)} es insólita para una planta; compruebe que está en metros y que no es una cota."
        )
        yield Notice(Level.WARNING, text)
    if odd := [
        name
        for name, s in storeys
        if s.design_load_kn and s.design_load_kn < max(s.weight_kn or 0, s.service_load_kn or 0)
    ]:
        yield Notice(
            Level.WARNING, f"La carga de cálculo de {_some(odd)} es menor que su peso sísmico o su carga de servicio."
        )
    if weights_kn is not None and building.x.length_m and building.y.length_m:
        heaviest = float(weights_kn.max()) / (building.x.length_m * building.y.length_m)
        if not 1.5 <= heaviest <= 45:
            text = f"La planta más pesada carga {brief(heaviest, 3)} kN/m² sobre el rectángulo del edificio; compruebe que los pesos están en kN."
            yield Notice(Level.WARNING, text)
    rectangles = any(section.width_m for plane in building.planes for section in plane.columns)
    if building.system and building.system.is_steel and rectangles and not building.elastic_modulus_mpa:
        yield Notice(
            Level.WARNING, "La estructura es de acero, pero sus secciones rectangulares se calculan como hormigón."
        )
    if building.is_masonry and any(plane.thickness_m for plane in building.planes) and not building.elastic_modulus_mpa:
        text = "Falta el módulo de deformación de la fábrica: los muros se han calculado como hormigón, y sus desplazamientos se quedan muy cortos."
        yield Notice(Level.MISSING, text)
