import io

import numpy as np
import pytest
from openpyxl import load_workbook

from sismoweb.exchange.spectra import as_text, curves
from sismoweb.exchange.workbook import render_workbook
from sismoweb.memoria.document import Letterhead
from tests.support import HOSTILE, case, case_building, everything, run, run_project


def book(data):
    return load_workbook(io.BytesIO(render_workbook(run_project(data), Letterhead())))


def test_the_workbook_has_numbers_under_headers_with_units():
    reference = case("main/cadiz-article")
    sheets = book(reference["input"])
    results, inputs = (
        {name: values for name, *values in zip(*sheets[title].values, strict=True)}
        for title in ("Por planta", "Plantas")
    )
    assert results["Cortante en X (kN)"][::-1] == pytest.approx(reference["expect"]["seismic.x.storey_shears_kn"])
    assert inputs["Peso sísmico (kN)"] == [2943, 1569.6, 1177.2]


def test_a_name_that_starts_with_an_equals_sign_stays_text():
    cells = [cell for sheet in book(everything()) for row in sheet.iter_rows() for cell in row]
    assert sum(cell.value == HOSTILE for cell in cells) > 20
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_spectra_files():
    found = curves(run(case_building("main/cadiz-article")))
    comment, *lines = as_text(found["calculo-x"], commented=True).decode("ascii").split("\r\n")
    assert "Valores en g. Ya incluye nu = 0.900" in comment.replace("\xa0", " ") and "mu = 2" in comment
    assert as_text(found["calculo-x"], commented=False).decode().split("\r\n") == lines
    periods, values = np.array([[float(number) for number in line.split("\t")] for line in lines]).T
    plateau = 0.0728 * 2.5 * (5 / 6.5) ** 0.4 / 2
    assert periods[:3] == pytest.approx([0, 0.169, 0.676])
    assert (np.diff(periods) > 0).all()
    assert np.interp([0, 0.4, 1.352], periods, values) == pytest.approx([0.0728, plateau, plateau / 2], rel=1e-3)
    assert "No incluye μ" in found["elastico"].contents
