"""The site: each value with its origin."""

from collections.abc import Iterator

from calc.analysis import Results
from calc.ncse02.site import HAZARD, SOIL, SOIL_COEFFICIENTS, SiteValues
from calc.numbers import brief, fixed
from calc.prose import literal
from sismoweb.memoria.document import Beside, Block, Column, Heading, Paragraph, Table, Working
from sismoweb.memoria.figures.locator import locator
from sismoweb.memoria.sections.parts import cited, words


def hazard_text(results: Results, site: SiteValues) -> str:
    town = site.municipality
    values = f"a_b = {brief(site.ab)} g y K = {brief(site.k)}" if site.ab and site.k else ""
    if town is None:
        source = results.building.site.source
        return f"El proyectista adopta {values}" + (
            f". Procedencia: {literal(source).removesuffix('.')}." if source else "."
        )
    where = f"La obra está en {town.title}, código INE {town.ine}"
    if not values:
        text = f"{where}. El municipio no figura en el Anejo 1, que recoge todos los que alcanzan 0,04 g"
    else:
        text = f"{where}, donde " + (f"se toman {values}" if town.doubtful else f"el Anejo 1 da {values}")
    return f"{cited(text, HAZARD)} {town.note}".strip()


def with_map(site: SiteValues, blocks: list[Block]) -> list[Block]:
    return [Beside(blocks, locator(site.municipality))] if site.municipality else blocks


def _soil(results: Results, site: SiteValues) -> Iterator[Block]:
    given = results.building.site
    if given.soil and site.c:
        description = given.soil.label.partition(": ")[2]
        yield Paragraph(cited(f"El terreno es de tipo {given.soil} ({description}), con C = {fixed(site.c, 1)}", SOIL))
    elif given.c:
        yield Paragraph(cited(f"El proyectista adopta el coeficiente del terreno C = {brief(given.c)}", SOIL))
    elif given.layers:
        rows = [
            [
                f"Estrato {number}",
                layer.soil.value,
                fixed(layer.thickness_m, 2),
                fixed(SOIL_COEFFICIENTS[layer.soil], 1),
            ]
            for number, layer in enumerate(given.layers, 1)
            if layer.soil and layer.thickness_m
        ]
        yield Table(
            "Perfil del terreno",
            [words("Desde la rasante"), Column("Tipo"), Column("Espesor e", "m"), Column("C")],
            rows,
        )


def section(results: Results) -> Iterator[Block]:
    site, importance = results.site, results.building.importance
    assert site and importance
    yield Heading("Emplazamiento y acción sísmica")
    blocks: list[Block] = [Paragraph(hazard_text(results, site)), *_soil(results, site)]
    if site.rho and site.action:
        text = f"A una construcción de importancia {importance.label.lower()} le corresponde ρ = {fixed(site.rho, 1)}"
        blocks.append(Paragraph(cited(text, site.action.ac.rule)))
    yield from with_map(site, blocks)
    if site.action:
        yield Working([*filter(None, [site.layered_c]), site.action.s, site.action.ac])
