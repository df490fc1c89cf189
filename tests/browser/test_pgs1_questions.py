from playwright.sync_api import expect

from tests.browser.conftest import field, fill, open_building
from tests.support import case


def test_degree_vi_asks_for_the_zone_and_zone_b_for_the_interest_of_a_road(page, client):
    page.goto(open_building(page, client, case("pgs1/six-storeys")["input"]))
    page.get_by_role("button", name="Añadir otra obra").click()
    fill(page, {"kind": "road", "degree": "6"})
    results = page.locator("#results")
    expect(results).to_contain_text("Queda por determinar la zona")
    expect(field(page, "zone_b")).to_be_hidden()
    fill(page, {"zone_at_vi": "B"})
    expect(results).to_contain_text("La PGS-1 obligaba")
    fill(page, {"route_interest": "ordinary"})
    expect(results).to_contain_text("La PGS-1 no obligaba")
