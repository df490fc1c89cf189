"""Constructive measures by subject: the designer's, and those still only proposed."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calc.analysis import Results
from calc.building import MeasureState
from calc.ncse02.measures import Measure
from calc.prose import listing
from calc.rules import Status
from sismoweb.memoria.document import Block, Fact, Heading, Paragraph, Provisions


def _provision(measure: Measure) -> Fact:
    rule = measure.proposal.rule
    source = f"comentario {rule.clause}" if rule.status is Status.COMMENTARY else rule.clause
    return Fact(measure.proposal.title, measure.text, source)


def _by_subject(measures: Sequence[Measure]) -> Iterator[Block]:
    for subject, same in groupby(measures, lambda measure: measure.proposal.subject):
        yield Heading(subject, 2)
        yield Provisions(list(map(_provision, same)))


def section(results: Results) -> Iterator[Block]:
    if not (results.seismic and results.measures):
        return
    yield Heading("Medidas constructivas")
    if adopted := [m for m in results.measures if m.state is MeasureState.CONFIRMED]:
        yield Paragraph("El proyecto adopta estas medidas del capítulo 4 de la norma; cada una lleva su apartado.")
        yield from _by_subject(adopted)
    if dropped := [m.proposal.title.lower() for m in results.measures if m.state is MeasureState.DROPPED]:
        yield Paragraph(f"No se adoptan las relativas a {listing([f'«{title}»' for title in dropped])}.")
    if proposed := [m for m in results.measures if m.state is None]:
        yield Paragraph("Las siguientes corresponden a este edificio, y el proyectista aún no las ha adoptado.")
        yield from _by_subject(proposed)
