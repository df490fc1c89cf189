"""Unissued memorias, made once and kept until anything that shapes them changes."""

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
from sismoweb.projects.models import Edited, Project
from sismoweb.publishing.models import Draft

DRAFT_MARK = "Borrador, sin emitir"


def letterhead(mark: str = DRAFT_MARK) -> Letterhead:
    office = Office.current()
    details, signature = ("\n".join(text.splitlines()) for text in (office.details, office.signature))
    return Letterhead(office.name, details, signature, bytes(office.logo_png), mark)


@cache
def program_fingerprint() -> str:
    """The code itself, not its version number: a patched server must not serve yesterday's PDF."""
    digest = hashlib.sha256(version("weasyprint").encode())
    for folder in (
        Path(calc.__file__).parent,
        *(Path(sismoweb.__file__).parent / name for name in ("memoria", "exchange")),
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


def stored_draft(project: Project, of: Edited, extension: str, source: ProjectFile) -> bytes | None:
    wanted = {"scope": f"{of.key}.{extension}", "fingerprint": draft_fingerprint(source, letterhead())}
    content = Draft.objects.filter(project=project, **wanted).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def make_draft(
    project: Project, of: Edited, extension: str, source: ProjectFile, progress: Progress | None = None
) -> bytes:
    """Raises InputError."""
    head = letterhead()
    content = FORMATS[extension].render(analyse_project(source), head, progress)
    made = {"fingerprint": draft_fingerprint(source, head), "content": content}
    Draft.objects.update_or_create(project=project, scope=f"{of.key}.{extension}", defaults=made)
    return content
