"""Measures and justifications through the form, and what the issuing page shows."""

import io

import openpyxl

from calc.ncse02.measures import PROPOSALS
from tests import support
from tests.web.test_editor import opened

OLD_PILES = "Si hay pilotes, no se cuenta el rozamiento por fuste en capas licuables ni sobre ellas, y se anclan al encepado. Los de hormigón se arman desde la cabeza hasta cuatro diámetros bajo la zona crítica más profunda, y al menos 6 m, con 6Ø12 o más y cercos a 10 cm en las zonas críticas."
OLD_ROUTES = "En las vías de evacuación no hay elementos que puedan desprenderse con facilidad."


def results_of(item):
    item.refresh_from_db()
    return support.run(item.data())


def test_a_measure_adopted_in_an_old_wording_is_kept_until_it_is_adopted_again(store, owner):
    measures = [
        {"id": "shape", "state": "confirmed", "text": "Es un rectángulo."},
        {"id": "piles", "state": "confirmed", "text": OLD_PILES},
        {"id": "escape_routes", "state": "confirmed", "text": OLD_ROUTES},
    ]
    project = store(support.project(support.building(measures=measures, construction={"foundation": "piles"})))
    item = project.buildings.get()
    url, form = opened(owner, item)
    assert "Decía: «Si hay pilotes" in owner.get(url).text
    owner.post(url, form)
    assert project.changes.count() == 1

    def states():
        return {m.proposal.id: (m.state, m.changed) for m in results_of(item).measures if m.state or m.changed}

    kept = {"shape": ("confirmed", False), "escape_routes": ("confirmed", False)}
    assert states() == kept | {"piles": (None, True)}
    form["measures.state"][form["measures.id"].index("piles")] = "confirmed"
    owner.post(url, form)
    assert states() == kept | {"piles": ("confirmed", False)}
    assert [(m["text"], m["wording"]) for m in item.measures[:2]] == [
        ("Es un rectángulo.", ""),
        ("", PROPOSALS["piles"].wording),
    ]
    assert project.changes.first().details == ["Medidas constructivas «Pilotes»: se adopta su nueva redacción"]


def test_a_justification_is_stored_printed_as_text_and_lapses(store, owner):
    data = support.adopted(support.building(damping_percent=9))
    item = store(support.project(data)).buildings.get()
    url, form = opened(owner, item)
    basis = support.check(results_of(item), "damping").basis
    assert f'data-justify="damping" data-basis="{basis}"' in owner.get(url).text
    answers = {"id": ["damping", "other"], "basis": [basis, basis], "text": [support.HOSTILE, ""]}
    form |= {f"justifications.{key}": values for key, values in answers.items()}
    owner.post(url, form)
    assert results_of(item).complies and len(item.justifications) == 1
    text = support.memoria_text(item.data())
    assert support.HOSTILE in text and "del 9 %" in text and "cumple todas" not in text
    sheet = openpyxl.load_workbook(io.BytesIO(owner.get(f"{url}memoria.xlsx").content))["Comprobaciones"]
    assert ("Justificado", 9, 7, support.HOSTILE) in [row[3:] for row in sheet.values]
    assert "<b>P_1" not in owner.get(url).text

    owner.post(url, form | {"version": "2", "damping_percent": "12"})
    assert support.failed(results_of(item)) == {"damping"}
    assert (
        support.HOSTILE not in support.memoria_text(item.data()) and item.justifications[0]["text"] == support.HOSTILE
    )


def test_the_issuing_page_shows_open_checks_and_hints(project, owner):
    page = owner.get(f"{project.get_absolute_url()}emitir/").text
    assert "esperan la confirmación" in page and "Indique la cimentación" in page
