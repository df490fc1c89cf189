"""A project comes as its JSON file, or inside one of our PDFs."""

import io
import logging
from typing import IO, Any

from calc.findings import refusal
from calc.project import MAX_BYTES_WITH_RECORDS, ProjectFile, read_project
from sismoweb.memoria.document import ATTACHMENT_NAME

MAX_PDF_BYTES = 40 * 1024 * 1024

# pypdf logs each thing it finds wrong with a file; the user gets one message instead.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def _attachment(pdf: bytes) -> bytes:
    from pypdf import PdfReader

    if len(pdf) > MAX_PDF_BYTES:
        raise refusal((), "El PDF pasa de 40 MB.")
    try:
        return PdfReader(io.BytesIO(pdf)).attachments[ATTACHMENT_NAME][0]
    except Exception:  # A damaged PDF can make pypdf raise nearly anything.
        raise refusal((), "El PDF está dañado o no es de Sismoweb: no lleva dentro un proyecto.") from None


def open_project(file: IO[bytes] | Any) -> ProjectFile:
    """Raises InputError. Reads no more than the limits allow."""
    content = file.read(max(MAX_PDF_BYTES, MAX_BYTES_WITH_RECORDS) + 1)
    return read_project(_attachment(content) if content.startswith(b"%PDF-") else content)
