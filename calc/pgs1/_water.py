"""What the norm demands of a work that holds water: a freeboard over the wave, and a tank's thrust."""

from collections.abc import Iterator, Mapping

from calc.findings import Check, Criterion, Finding, State
from calc.formula import Formula
from calc.inputs.works import Work
from calc.numbers import as_given, beside, settled
from calc.pgs1 import rule
from calc.pgs1.kinds import Kind
from calc.rules import Status

FREEBOARD = rule("5.5.17.5", Status.TEXT, "The freeboard of an embankment or mixed dam covers the seismic wave")
TANK_THRUST = rule("6.4.1.5", Status.TEXT, "The hydrodynamic thrust on a tank's wall is computed")


def _freeboard(freeboard_m: float | None, wave: Formula, kind: Kind) -> Iterator[Finding]:
    bound = "freeboard" in kind.extras
    if freeboard_m is None:
        text = f"No consta el resguardo, que debe cubrir la ola sísmica, de {wave.text}."
        advice = "Indique el resguardo, sin contar el pretil."
        if bound:
            yield Check("pgs1.freeboard", FREEBOARD, State.PENDING, text, None, wave.value, advice, justifiable=False)
        return
    covers = settled(freeboard_m) >= settled(wave.value)
    verb, height = "cubre" if covers else "no cubre", beside(wave.value, freeboard_m, 2)
    text = f"El resguardo, de {as_given(freeboard_m, 2)} m, {verb} la ola sísmica, de {height} m."
    if bound:
        yield Check("pgs1.freeboard", FREEBOARD, State.of(covers), text, freeboard_m, wave.value)
    elif not covers:
        # 5.5.17.5 is for embankments. A concrete dam may be overtopped, if that does it no harm.
        text += " Este informe no comprueba que la ola no cause daños importantes, como pide 5.5.9."
        yield Criterion(text, wave.rule, caveat=True)


def _tank(thrust: Formula | None) -> Iterator[Finding]:
    key, name = "pgs1.tank_thrust", "El empuje hidrodinámico sobre la pared"
    if thrust is None:
        text = f"{name} no se ha calculado: no consta la profundidad del líquido."
        yield Check(key, TANK_THRUST, State.PENDING, text, advice="Indique la profundidad del agua.", justifiable=False)
        return
    yield Check(
        key,
        TANK_THRUST,
        State.MET,
        f"{name} se ha calculado, y es de {thrust.text}. No se comprueba su efecto.",
        thrust.value,
    )
    text = "El empuje del líquido es el de Westergaard para un embalse, con la densidad del agua; no incluye el oleaje."
    yield Criterion(text, thrust.rule, caveat=True)


def water_findings(work: Work, kind: Kind, values: Mapping[str, Formula]) -> Iterator[Finding]:
    if wave := values.get("wave_height_m"):
        yield Criterion("La altura de la ola sigue la fórmula de 5.5.9 en su tenor literal, con divisor 2.", wave.rule)
        yield from _freeboard(work.freeboard_m, wave, kind)
    if kind.dynamic and "thrust" in kind.extras:
        yield from _tank(values.get("water_thrust_kn_m"))
