"""Time-history analysis: the records and why they are so, the response, and the modal result beside it."""

from collections.abc import Iterator

from calc.analysis import Results
from calc.building import Method
from calc.dynamics.artificial import DT_S, FINAL_LEVEL, HIGHEST_FREQUENCY_HZ, PLATEAU_ENDS, RISE_ENDS
from calc.ncse02.history import CHARACTERISTIC, History
from calc.ncse02.records import MATCHING, RECORDS, RecordSet
from calc.ncse02.seismic import Seismic
from calc.numbers import brief, fixed
from calc.prose import counted, literal
from sismoweb.memoria.document import Block, Column, Equation, Fact, Figure, Heading, Paragraph, Provisions, Table
from sismoweb.memoria.figures import history as figures
from sismoweb.memoria.figures.svg import FULL, HALF, THIRD
from sismoweb.memoria.sections.parts import Values, cited, storey_table, words

_MOST_PLOTTED = 6
_OURS = "criterio adoptado"


def _artificial(results: Results, found: RecordSet) -> Iterator[Block]:
    duration, longest = found.records[0].duration_s, found.periods_s[-1]
    text = f"Se generan {counted(len(found.records), 'acelerograma artificial', 'acelerogramas artificiales')} {'compatibles con el' if found.matches else 'a partir del'} espectro elástico de esta a_c"
    yield Paragraph(f"{cited(text, RECORDS)} La semilla, {results.building.history.seed}, permite reproducirlos.")
    rise, plateau = brief(RISE_ENDS * duration), brief(PLATEAU_ENDS * duration)
    reasons = {
        "Duración": f"Es de {brief(duration)} s, con un paso de {brief(DT_S)} s. Su fase intensa, de {brief((PLATEAU_ENDS - RISE_ENDS) * duration)} s, "
        f"abarca {brief((PLATEAU_ENDS - RISE_ENDS) * duration / longest, 2)} ciclos del mayor periodo ajustado, y un número mayor para cada modo del edificio.",
        "Envolvente": f"Crece como una parábola hasta {rise} s, se mantiene hasta {plateau} s y decae exponencialmente al {brief(100 * FINAL_LEVEL)} %, "
        "como la llegada, la fase intensa y la cola de un terremoto.",
        "Contenido en frecuencias": f"Se parte de más de 200 armónicos de fase aleatoria hasta {brief(HIGHEST_FREQUENCY_HZ)} Hz, y sus amplitudes se corrigen hasta ajustar el espectro. "
        "La línea de base se corrige para que velocidad y desplazamiento acaben en cero, y los registros no están correlacionados entre sí.",
    }
    yield Provisions([Fact(label, text, _OURS) for label, text in reasons.items()])


def _supplied(found: RecordSet) -> Paragraph:
    text = cited(
        "El proyectista aporta los acelerogramas, y responde de que su duración y su contenido en frecuencias representen el sismo de cálculo",
        RECORDS,
    )
    if found.scaled_over_s is None:
        return Paragraph(f"{text} Se usan sin escalar.")
    low, high = (fixed(period, 2) for period in found.scaled_over_s)
    return Paragraph(
        f"{text} Como criterio adoptado, cada uno se escala en amplitud hasta igualar, en media geométrica, el espectro elástico entre {low} y {high} s."
    )


def _match(found: RecordSet) -> Paragraph:
    periods, which = (
        found.periods_s[found.judged],
        "el espectro de cada uno" if found.artificial else "su espectro medio",
    )
    demand = f"Entre {brief(periods[0], 2)} y {brief(periods[-1], 2)} s, {which} debe superar el 90 % del elástico y, suavizado, alcanzarlo"
    return Paragraph(
        f"{cited(demand, MATCHING)} Aquí el mínimo es el {fixed(100 * found.lowest_ratio, 1)} %, y el promedio, que se toma "
        f"como valor suavizado, el {fixed(100 * found.ratios.mean(), 1)} %: {'se satisface' if found.matches else 'no se satisface'}."
    )


def _peaks(history: History) -> Table:
    columns = [words("Registro"), Column("Escala"), Column("a_máx", "g"), Column("D_s", "s")]
    rows = [
        [literal(r.name), fixed(r.scale, 3), fixed(abs(r.values_g).max(), 4), fixed(r.significant_duration_s, 1)]
        for r in history.records.records
    ]
    total = ["Media", "", "", ""]
    for axis, direction in history.directions.items():
        peaks = {
            ("u", "mm"): 1000 * direction.displacements_m[:, -1],
            ("V_e", "kN"): direction.shears_kn[:, 0],
            ("V_d", "kN"): direction.design_shears_kn[:, 0],
        }
        for (header, unit), values in peaks.items():
            columns.append(Column(header, unit, group=f"Sismo en {axis.label}"))
            total.append(fixed(values.mean(), 1))
            for row, value in zip(rows, values, strict=True):
                row.append(fixed(value, 1))
    equations = [Equation("u = max(abs(Σ(η_i*q_i)))"), Equation("V_d = max(abs(Σ(V_i*S_d/S_e)))")]
    note = "D_s es la duración significativa, del 5 al 95 % de la intensidad de Arias; u, el desplazamiento elástico de la cubierta; V_e y V_d, los cortantes elástico y reducido en la base."
    return Table("Máximos de cada registro", columns, rows, equations, note, total)


def _comparison(results: Results, history: History, seismic: Seismic) -> Table:
    values: list[Values] = []
    for axis, direction in history.directions.items():
        modal = seismic.directions[axis].response
        assert modal.displacements_m is not None
        shear, sway = f"Cortante en {axis.label} (kN)", f"u en {axis.label} (mm)"
        values += [
            (Column("Registros", group=shear), direction.characteristic_shears_kn, 1),
            (Column("Modal", group=shear), modal.shears_kn, 1),
            (Column("Registros", group=sway), 1000 * direction.characteristic_displacements_m, 2),
            (Column("Modal", group=sway), 1000 * modal.displacements_m, 2),
        ]
    note = cited(
        "El efecto de cálculo es la media de los máximos de todos los registros, multiplicada por 1,35", CHARACTERISTIC
    )
    return storey_table(results, "Acelerogramas frente al análisis modal", values, note=note)


def section(results: Results) -> Iterator[Block]:
    history, seismic = results.history, results.seismic
    if not (history and seismic):
        return
    found = history.records
    yield Heading("Cálculo con acelerogramas")
    yield from _artificial(results, found) if found.artificial else [_supplied(found)]
    caption = (
        "Acelerogramas." if len(found.records) <= _MOST_PLOTTED else f"Los {_MOST_PLOTTED} primeros acelerogramas."
    )
    yield Figure(caption, figures.accelerograms(THIRD, found, _MOST_PLOTTED))
    yield _match(found)
    yield Figure(
        "Espectros de los acelerogramas y espectro elástico, con el 5 % de amortiguamiento.",
        [figures.record_spectra(FULL - 80, 210, found)],
    )
    model = "del modelo espacial" if seismic.method is Method.SPATIAL else "de cada modelo plano"
    yield Paragraph(
        f"Cada registro actúa por separado en X y en Y. La respuesta lineal superpone todos los modos {model}, cada uno, q_i, integrado de forma exacta con "
        f"Ω = {brief(results.building.damping_percent)} %; por eso no se aplica además el factor ν. La ductilidad reduce las fuerzas de cada modo en la razón "
        "S_d/S_e, que es 1/μ desde T_A. No reduce los desplazamientos: el de cálculo es el elástico. "
        "La torsión, las juntas y el segundo orden parten del análisis modal, mayorado hasta alcanzar a los registros."
    )
    yield _peaks(history)
    yield Figure(
        f"Desplazamiento de la cubierta con el registro {literal(found.records[0].name)}.", figures.roof(HALF, history)
    )
    yield _comparison(results, history, seismic)
