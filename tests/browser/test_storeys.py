from playwright.sync_api import expect

from tests import support
from tests.browser.conftest import field, open_building
from tests.calc.members import frame, planes, stair_head, wall

FITS = """select => {
  const natural = select.cloneNode(true);
  natural.style.cssText = "position: absolute; width: auto; min-width: 0; max-width: none";
  select.after(natural);
  const fits = select.offsetWidth >= natural.offsetWidth;
  natural.remove();
  return fits;
}"""


def names(page):
    return page.locator('[name="storeys.name"]').evaluate_all("all => all.map((one) => one.value)")


def test_removing_a_storey_closes_the_default_numbering(page, client):
    typed = ["Planta 1", "Planta 2", "Planta 3", "Planta 4", "Forjado 5", "Forjado 6"]
    rows = [row | {"name": name} for row, name in zip(support.storeys(6), typed, strict=True)]
    open_building(
        page,
        client,
        support.project(support.building(storeys=rows, planes=planes([frame(), wall(top_storey=4)], [frame()]))),
    )
    remove = page.locator('[data-list="storeys"]').get_by_role("button", name="Quitar la fila")
    remove.nth(1).click()
    assert names(page) == ["Planta 1", "Planta 2", "Planta 3", "Forjado 5", "Forjado 6"]
    expect(field(page, "planes.top_storey", 2)).to_have_value("3")
    page.get_by_role("button", name="Deshacer").click()
    assert names(page) == typed
    remove.nth(4).click()
    assert names(page) == [*typed[:4], "Forjado 6"]


def test_selects_show_their_longest_option(page, client):
    rows = [*support.storeys(3, kx_kn_m=1e6, ky_kn_m=1e6, design_load_kn=4000, service_load_kn=3000)]
    rows.append(rows[0] | stair_head())
    open_building(page, client, support.project(support.building(storeys=rows)))
    page.get_by_role("button", name="Ir a las medidas").click()
    assert field(page, "storeys.kind").evaluate(FITS)
    assert field(page, "measures.state").evaluate(FITS)
