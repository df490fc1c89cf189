"""Unissued PDFs, made once and kept until anything that shapes them changes."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import calc
import sismoweb
from calc.analysis import analyse_project
from calc.project import ProjectFile, fingerprint
from sismoweb import assets
from sismoweb.accounts.models import Office
from sismoweb.exchange.formats import FORMATS
from sismoweb.memoria.document import Letterhead, Progress
from sismoweb.projects.models import Project
from sismoweb.publishing.models import Draft

DRAFT_MARK = "Borrador, sin emitir"


def letterhead(mark: str = DRAFT_MARK) -> Letterhead:
    office = Office.current()
    return Letterhead(office.name, office.details, office.signature, bytes(office.logo_png), mark)


@cache
def program_fingerprint() -> str:
    """The code itself, not its version number: a patched server must not serve yesterday's PDF."""
    digest = hashlib.sha256(version("weasyprint").encode())
    for folder in (
        Path(calc.__file__).parent,
        Path(sismoweb.__file__).parent / "memoria",
        assets.STATIC / "css",
        assets.FONTS,
    ):
        for path in sorted(folder.rglob("*.*")):
            if path.suffix != ".pyc":
                digest.update(path.read_bytes())
    return digest.hexdigest()


def draft_fingerprint(source: ProjectFile, head: Letterhead) -> str:
    return hashlib.sha256(
        f"{program_fingerprint()}{sismoweb.__version__}{fingerprint(source)}{head!r}".encode()
    ).hexdigest()


def stored_draft(project: Project, scope: str, wanted: str) -> bytes | None:
    pdf = Draft.objects.filter(project=project, scope=scope, fingerprint=wanted).values_list("pdf", flat=True).first()
    return None if pdf is None else bytes(pdf)


def draft_pdf(project: Project, scope: str, source: ProjectFile, progress: Progress | None = None) -> bytes:
    """Raises InputError."""
    head = letterhead()
    wanted = draft_fingerprint(source, head)
    pdf = stored_draft(project, scope, wanted)
    if pdf is None:
        pdf = FORMATS["pdf"].render(analyse_project(source), head, progress)
        Draft.objects.update_or_create(project=project, scope=scope, defaults={"fingerprint": wanted, "pdf": pdf})
    return pdf
