import pytest

from calc.findings import InputError
from calc.report import project_data
from tests.support import CASES, case, run_project
from tools.verification import comparisons, lookup

NAMES = sorted(str(path.relative_to(CASES).with_suffix("")) for path in CASES.rglob("*.json"))


@pytest.mark.parametrize("name", NAMES)
def test_reference_case(name):
    reference = case(name)
    if "refuse" in reference:
        with pytest.raises(InputError, match=reference["refuse"]):
            run_project(reference["input"])
        return
    result = project_data(run_project(reference["input"]))["buildings"][0]
    for key, wanted in reference["expect"].items():
        assert lookup(result, key) == pytest.approx(wanted, rel=2e-5, abs=1e-9), key


@pytest.mark.parametrize("row", comparisons(), ids=lambda row: f"{row.source}: {row.quantity}")
def test_published_value(row):
    assert row.ours == pytest.approx(row.reference, abs=row.tolerance)
