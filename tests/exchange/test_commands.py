import json

import pytest

from tests.exchange.test_tables import SAMPLES
from tests.support import case, manage


@pytest.fixture
def file_of(tmp_path):
    def write(name):
        (path := tmp_path / "project.json").write_text(json.dumps(case(name)["input"]))
        return path

    return write


def test_memoria_writes_to_standard_output_and_needs_no_database(file_of, tmp_path):
    done = manage(
        "memoria", file_of("main/exempt-madrid"), "--format", "json", SISMOWEB_DATA_DIR=str(tmp_path / "data")
    )
    assert json.loads(done.stdout)["buildings"][0]["applicability"]["required"] is False
    assert not list((tmp_path / "data").iterdir())


def test_memoria_reads_the_project_inside_its_own_pdf(file_of, tmp_path):
    done = manage("memoria", file_of("main/exempt-braced"), "--format", "pdf", "--output", tmp_path / "m.pdf")
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert json.loads(manage("memoria", tmp_path / "m.pdf").stdout)["buildings"][0]["site"]["ab"] == 0.07


def test_bad_input_exits_2_with_a_line_a_fault(file_of, tmp_path):
    done = manage("memoria", file_of("main/refuse-no-period"), "--format", "pdf", "--output", tmp_path / "m.pdf")
    assert done.returncode == 2
    assert [line.partition(":")[0] for line in done.stderr.decode().splitlines()] == [
        "buildings[0].x.period_s",
        "buildings[0].y.period_s",
    ]
    assert not (tmp_path / "m.pdf").exists()
    assert "no existe" in manage("memoria", tmp_path / "none.json").stderr.decode()


def test_import_storeys():
    refused = manage("import_storeys", SAMPLES / "ambiguous.csv")
    assert refused.returncode == 2 and b"2.943" in refused.stderr and b"--decimal" in refused.stderr
    answered = manage("import_storeys", SAMPLES / "ambiguous.csv", "--decimal", "comma", "--column", "2=ignore")
    assert json.loads(answered.stdout)[0] == {"name": "1", "weight_kn": 2943}
