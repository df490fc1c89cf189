"""Why the norm applies or does not, and which methods it allows."""

from collections.abc import Iterator

from calc.analysis import Results
from calc.building import Method
from calc.ncse02.applicability import MASONRY, OBLIGATION, UNSTABLE_GROUND
from calc.ncse02.regularity import PLANE_MODELS, SIMPLIFIED, Regularity
from calc.numbers import settled
from sismoweb.memoria.document import Block, Heading, Paragraph, Table
from sismoweb.memoria.sections.parts import cited, conditions_table


def exemptions(results: Results) -> Table:
    assert results.applicability
    return conditions_table(f"Supuestos de exención ({OBLIGATION.citation})", results.applicability.exemptions)


def ground(results: Results) -> Iterator[Paragraph]:
    if results.site and settled(results.site.ab or 0.0) >= 0.04:
        text = "Con a_b ≥ 0,04 g deben tenerse en cuenta los efectos del sismo en terrenos potencialmente inestables"
        yield Paragraph(cited(text, UNSTABLE_GROUND))


def _methods(regularity: Regularity, method: Method) -> Iterator[Block]:
    conditions = regularity.conditions if regularity.meets_all else (*regularity.conditions, regularity.allowance)
    yield conditions_table(f"Condiciones del método simplificado ({SIMPLIFIED.citation})", conditions)
    text = f"El método simplificado {'es' if regularity.simplified_allowed else 'no es'} admisible."
    if method is not Method.SIMPLIFIED:
        allowed = "lo son" if regularity.plane_models_allowed else "no lo son"
        text += " " + cited(f"Dos modelos planos independientes {allowed}", PLANE_MODELS)
    yield Paragraph(text)


def section(results: Results) -> Iterator[Block]:
    applies = results.applicability
    assert applies
    yield Heading("Aplicación de la norma")
    yield exemptions(results)
    outcome = "La norma es de aplicación." if applies.required else "La norma no es de aplicación obligatoria."
    yield Paragraph(" ".join([applies.reason, outcome, *(paragraph.text for paragraph in ground(results))]))
    if applies.limits:
        yield conditions_table(f"Limitaciones de la fábrica ({MASONRY.citation})", applies.limits)
    if results.seismic and results.regularity:
        yield from _methods(results.regularity, results.seismic.method)
