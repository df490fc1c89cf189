"""Unsaved work survives leaving the page."""

from playwright.sync_api import expect

from tests import support
from tests.browser.conftest import field, fill, open_building
from tests.browser.test_journeys import save
from tools.servers import form_fields


def leave_and_return(page):
    page.once("dialog", lambda dialog: dialog.accept())
    page.reload()


def test_a_draft_comes_back_with_its_rows_and_unreadable_cells(page, client):
    project = open_building(page, client, support.project(support.building()))
    path = client.building_paths(project)[0]
    expect(page.locator("#draft")).to_be_hidden()
    page.get_by_role("button", name="Añadir una planta").click()
    field(page, "storeys.height_m", 5).fill("3")
    field(page, "storeys.weight_kn", 5).fill("1.250")
    page.get_by_role("combobox", name="Municipio").fill("granada")
    page.locator("#towns [data-code]").first.click()
    field(page, "regular").uncheck()
    client.post(path, form_fields(client.get(path).text) | {"damping_percent": "4"})
    leave_and_return(page)

    fill(page, {"name": "Escrito antes de responder"})
    page.get_by_role("button", name="Recuperarlos").click()
    expect(page.locator("#results")).to_contain_text("«1.250» es ambiguo")
    expect(page.get_by_role("combobox", name="Municipio")).to_have_value("Granada (Granada)")
    expect(field(page, "regular")).not_to_be_checked()
    field(page, "storeys.weight_kn", 5).fill("1250")
    page.keyboard.press("Control+s")
    page.get_by_role("button", name="Combinar y guardar").click()
    expect(field(page, "damping_percent")).to_have_value("4")
    expect(field(page, "storeys.weight_kn", 5)).to_have_value("1250")
    expect(field(page, "site.municipality")).to_have_value("18087")
    expect(page.locator("#draft")).to_be_hidden()


def test_a_draft_ends_when_it_is_saved_or_discarded(page, client):
    open_building(page, client, support.project(support.building()))
    fill(page, {"name": "Guardado"})
    save(page)
    page.reload()
    expect(field(page, "name")).to_have_value("Guardado")
    expect(page.locator("#draft")).to_be_hidden()
    fill(page, {"name": "Sin guardar"})
    leave_and_return(page)
    page.get_by_role("button", name="Descartarlos").click()
    expect(field(page, "name")).to_have_value("Guardado")
    assert page.evaluate("localStorage.length") == 0
