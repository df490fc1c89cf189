"""Whether the norm binds a work in a zone."""

from collections.abc import Iterator

from calc.findings import Check, Criterion, Finding, State, refusal
from calc.inputs.works import RouteInterest, Work
from calc.pgs1 import rule
from calc.pgs1.kinds import Kind
from calc.rules import Status

MAJOR_ROUTES = rule("5.2.2", Status.TEXT, "In zone B, only motorways and roads of great interest are bound")
PRESUMED_ROUTE = rule(
    "5.2.2", Status.CHOICE, "A main road, its walls and its tunnels are of great interest unless denied"
)


def route_interest(work: Work) -> RouteInterest | None:
    """`major_route: false` was written by default, and is no answer."""
    if work.major_route and work.route_interest is RouteInterest.ORDINARY:
        message = "Interés de la vía: se dice que no es de gran interés, y también está marcado que lo es. Deje una respuesta."
        raise refusal(("route_interest",), message)
    return RouteInterest.MAJOR if work.major_route else work.route_interest


def is_required(work: Work, kind: Kind, zone: str) -> bool:
    interest = route_interest(work) if kind.route else None
    if interest is RouteInterest.MAJOR:
        return zone != "A"
    if zone == "B" and interest is RouteInterest.ORDINARY:
        return False
    return zone in kind.required_in or (zone == "B" and bool(kind.in_b_if and getattr(work, kind.in_b_if)))


def route_findings(work: Work, kind: Kind, zones: str) -> Iterator[Finding]:
    if not kind.route or "B" not in zones:
        return
    if interest := route_interest(work):
        is_it = "es una autopista o una" if interest is RouteInterest.MAJOR else "no es autopista ni"
        yield Check("pgs1.route", MAJOR_ROUTES, State.DECLARED, f"La vía {is_it} carretera de gran interés.")
    elif kind.presumed_in == zones:
        text = "La vía se toma como de gran interés, lo que hace preceptiva la norma en zona B."
        yield Criterion(text, PRESUMED_ROUTE, caveat=True)
