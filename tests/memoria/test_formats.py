import io
import re
import subprocess
import zipfile
from functools import cache
from html import unescape
from pathlib import Path

import docx
import pytest
from pypdf import PdfReader

from calc.project import read_project
from sismoweb.exchange.formats import FORMATS
from sismoweb.memoria.document import Letterhead
from sismoweb.memoria.pdf import OwnAssets
from sismoweb.projects.saving import EXAMPLES
from tests.support import HOSTILE, building, case, everything, pdf_text, project, run_project, storeys

INPUTS = {
    "exempt": lambda: case("main/exempt-braced")["input"],
    "cadiz": lambda: case("main/cadiz-article")["input"],
    "everything": everything,
    "lorca": lambda: read_project((EXAMPLES / "1-lorca.json").read_bytes()).model_dump(),
    "long names": lambda: project(
        building(
            name="W" * 200,
            storeys=storeys(15, name="W" * 60, weight_kn=9e6, kx_kn_m=9e9, ky_kn_m=9e9),
            remarks="W" * 400,
        ),
        **dict.fromkeys(("name", "client", "author"), "W" * 200),
    ),
}
POINTS_A_CM = 72 / 2.54


@cache
def rendered(name, extension):
    head = Letterhead(HOSTILE, HOSTILE, HOSTILE, b"", "Borrador") if name == "everything" else Letterhead()
    return FORMATS[extension].render(run_project(INPUTS[name]()), head, None)


def text_of(name, extension):
    content = rendered(name, extension)
    if extension == "pdf":
        return pdf_text(content)
    if extension == "docx":
        markup = re.sub("</w:p>", " ", zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml").decode())
    else:
        markup = re.sub("</(td|th|p|li)>", " ", re.sub("<style>.*</style>", "", content.decode(), flags=re.DOTALL))
    return " ".join(unescape(re.sub("<[^>]+>", "", markup)).split())


@pytest.mark.parametrize("extension", ["html", "pdf", "docx"])
def test_every_format_shows_the_same_figures(extension):
    text = text_of("cadiz", extension)
    for figure in ("0,0728 g", "0,577", "0,283", "0,186", "383,3", "264,8", "151,8", "19,99", "12,86", "0,900"):
        assert figure in text
    assert re.search("Planta 3 151,8 151,8 .* Planta 1 118,5 383,3", text)


@pytest.mark.parametrize("extension", ["html", "pdf", "docx"])
def test_typed_text_stays_text_and_ours_has_no_raw_symbol(extension):
    text = text_of("everything", extension)
    assert text.count(HOSTILE) >= 10
    assert not re.findall(r"\bNone\b|\bnan\b|\x1a|[A-Za-zα-ω]_(?!1)\w", text)


def test_html_holds_no_typed_markup_and_fetches_nothing():
    html = rendered("everything", "html").decode()
    assert "<b>P_1" not in html
    assert not re.findall(r"<script|<link|src=\"(?!data:)|url\(", html)
    assert html.count("<svg") == html.count("</svg>")


def test_compliance_is_stated_only_when_every_check_passed():
    assert "cumple todas las comprobaciones" in text_of("lorca", "html")
    assert "cumple todas" not in text_of("cadiz", "html")
    assert "esperan la confirmación" in pdf_text(rendered("cadiz", "pdf"), "-l", "1")


def test_repealed_norms_are_labelled():
    assert "PGS-1 (1968), derogada" in text_of("everything", "html")
    assert "La EHE-08 y la EHE-98 están derogadas" in text_of("everything", "html")


def test_an_exempt_building_gets_one_signable_page():
    assert len(PdfReader(io.BytesIO(rendered("exempt", "pdf"))).pages) == 1
    assert re.search("no es de aplicación obligatoria.*1.2.3.*Fdo.", text_of("exempt", "pdf"))


@pytest.mark.parametrize("name", ["cadiz", "everything"])
def test_the_pdf_has_bookmarks_page_numbers_our_fonts_and_its_project(name):
    content = rendered(name, "pdf")
    reader = PdfReader(io.BytesIO(content))
    assert "Conclusiones" in str(reader.outline)
    assert "Página 2 de" in text_of(name, "pdf")
    assert read_project(reader.attachments["proyecto.sismoweb.json"][0]) == run_project(INPUTS[name]()).project
    fonts = (
        subprocess.run(["pdffonts", "-"], input=content, capture_output=True, check=True)
        .stdout.decode()
        .splitlines()[2:]
    )
    assert fonts and all("Source-Sans" in line for line in fonts)


@pytest.mark.parametrize("name", ["everything", "long names"])
def test_nothing_runs_off_the_page_or_into_the_stamps_place(name):
    boxes = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=rendered(name, "pdf"), capture_output=True, check=True
    ).stdout.decode()
    for top, right, bottom, word in re.findall(r'yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">(.*?)<', boxes):
        top, right, bottom = (float(value) / POINTS_A_CM for value in (top, right, bottom))
        assert right < 19.6, word
        assert not (right > 13 and bottom > 29.7 - 4.1 and top < 29.7 - 1.8), word


@pytest.mark.parametrize("url", [Path(__file__).as_uri(), "data:text/css,a"])
def test_the_pdf_fetcher_serves_only_our_assets(url):
    with pytest.raises(ValueError, match="not one of our assets"):
        OwnAssets().fetch(url)


def test_the_docx_is_native_word():
    word = docx.Document(io.BytesIO(rendered("cadiz", "docx")))
    assert (round(word.sections[0].page_width.mm), round(word.sections[0].page_height.mm)) == (210, 297)
    assert all(paragraph.style.builtin for paragraph in word.paragraphs)
    assert {"Title", "Heading 1", "Caption"} <= {paragraph.style.name for paragraph in word.paragraphs}
    body = word.element.body
    assert len(body.xpath("//m:oMath//m:f")) > 5
    assert len(body.xpath("//w:tblHeader")) > 5
    for shape in word.inline_shapes:
        picture = word.part.related_parts[shape._inline.graphic.graphicData.pic.blipFill.blip.embed].image
        assert picture.px_width / shape.width.inches > 280


def test_typed_hazard_values_are_not_rounded_across_a_threshold():
    data = project(building(site={"ab": 0.075, "k": 1.15}, well_braced=True))
    html = FORMATS["html"].render(run_project(data), Letterhead(), None).decode()
    assert "<td>0,075 g</td>" in html and "<td>1,15</td>" in html
