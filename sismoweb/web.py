"""Small things that views of every app share."""

import re

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header

from calc.findings import refusal


def is_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def go_to(request: HttpRequest, url: str) -> HttpResponse:
    """A redirect of the whole page, also when htmx sent the form."""
    return HttpResponse(status=204, headers={"HX-Redirect": url}) if is_htmx(request) else redirect(url)


def download(content: bytes, media_type: str, name: str, extension: str) -> HttpResponse:
    stem = " ".join(re.sub(r"[^\w\s().,-]", " ", name).split())[:100].strip(". ") or "sismoweb"
    disposition = content_disposition_header(True, f"{stem}.{extension}") or ""
    return HttpResponse(
        content, media_type, headers={"Content-Disposition": disposition, "Cache-Control": "private, no-store"}
    )


def uploaded(request: HttpRequest) -> "UploadedFile[bytes]":
    """Its size is bounded by `limit_uploads`. Raises InputError if there is none."""
    if file := request.FILES.get("file"):
        return file
    raise refusal((), "Archivo: elija uno.")
