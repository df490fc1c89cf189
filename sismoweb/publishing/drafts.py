"""Unissued memorias, made once and kept until anything that shapes them changes."""

from calc.project import ProjectFile
from sismoweb.memoria.document import Letterhead, Progress
from sismoweb.projects._source import Source
from sismoweb.projects.models import Edited, Project
from sismoweb.publishing._orders import DRAFT_MARK, Order, fingerprint, letterhead, program_fingerprint

__all__ = ["DRAFT_MARK", "draft_fingerprint", "letterhead", "make_draft", "program_fingerprint", "stored_draft"]


def draft_fingerprint(source: ProjectFile, head: Letterhead) -> str:
    return fingerprint(Source.of(source), head)


def stored_draft(project: Project, of: Edited, extension: str, source: ProjectFile) -> bytes | None:
    return Order(project, extension, Source.of(source), of.key).stored()


def make_draft(
    project: Project, of: Edited, extension: str, source: ProjectFile, progress: Progress | None = None
) -> bytes:
    """Raises InputError."""
    return Order(project, extension, Source.of(source), of.key).make(progress)
