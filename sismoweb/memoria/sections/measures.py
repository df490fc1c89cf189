"""Constructive measures: the designer's, and those still only proposed."""

from collections.abc import Iterator

from calc.analysis import Results
from calc.building import MeasureState
from calc.prose import listing
from sismoweb.memoria.document import Block, Fact, Heading, Paragraph, Provisions


def section(results: Results) -> Iterator[Block]:
    if not (results.seismic and results.measures):
        return
    yield Heading("Medidas constructivas")
    adopted = [m for m in results.measures if m.state is MeasureState.CONFIRMED]
    proposed = [m for m in results.measures if m.state is None]
    if adopted:
        yield Paragraph("En relación con el capítulo 4 de la norma, el proyectista adopta estas medidas:")
        yield Provisions([Fact(m.proposal.title, m.text, f"apartado {m.proposal.rule.clause}") for m in adopted])
    if proposed:
        yield Paragraph(
            "Para esta aceleración, material y ductilidad se proponen las siguientes, que el proyectista aún no ha confirmado:"
        )
        yield Provisions([Fact(m.proposal.title, m.text, m.proposal.rule.citation) for m in proposed])
    if dropped := [m.proposal.title.lower() for m in results.measures if m.state is MeasureState.DROPPED]:
        yield Paragraph(f"El proyectista considera que no proceden las relativas a {listing(dropped)}.")
