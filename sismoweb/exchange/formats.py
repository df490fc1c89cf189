"""The forms that a memoria takes. Renderers are imported on use: a command pays only for its own."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from calc.analysis import ProjectResults
from calc.report import project_data
from sismoweb.memoria.compose import compose
from sismoweb.memoria.document import Letterhead, Progress
from sismoweb.memoria.html import render_html


@dataclass(frozen=True)
class Format:
    media_type: str
    render: Callable[[ProjectResults, Letterhead, Progress | None], bytes]
    slow: bool = False


def _json(results: ProjectResults, *_: object) -> bytes:
    return (json.dumps(project_data(results), ensure_ascii=False, indent=1, allow_nan=False) + "\n").encode()


def _html(results: ProjectResults, letterhead: Letterhead, *_: object) -> bytes:
    return render_html(compose(results, letterhead))


def _pdf(results: ProjectResults, letterhead: Letterhead, progress: Progress | None) -> bytes:
    from sismoweb.memoria.pdf import render_pdf

    document = compose(results, letterhead)
    del results  # The matrices of fifty buildings need not outlive their tables.
    return render_pdf(document, progress)


def _docx(results: ProjectResults, letterhead: Letterhead, progress: Progress | None) -> bytes:
    from sismoweb.memoria.word import render_docx

    return render_docx(compose(results, letterhead), progress)


def _xlsx(results: ProjectResults, letterhead: Letterhead, *_: object) -> bytes:
    from sismoweb.exchange.workbook import render_workbook

    return render_workbook(results, letterhead)


_OFFICE = "application/vnd.openxmlformats-officedocument"
FORMATS = {
    "json": Format("application/json", _json),
    "html": Format("text/html; charset=utf-8", _html),
    "pdf": Format("application/pdf", _pdf, slow=True),
    "docx": Format(f"{_OFFICE}.wordprocessingml.document", _docx, slow=True),
    "xlsx": Format(f"{_OFFICE}.spreadsheetml.sheet", _xlsx),
}
