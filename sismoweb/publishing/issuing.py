"""«Emitir», and what can be asked about issued revisions."""

import hashlib
import json
import re
from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from calc.analysis import analyse_project
from calc.findings import refusal
from calc.numbers import brief
from calc.project import ProjectFile, write_project
from sismoweb import __version__
from sismoweb.accounts.models import User
from sismoweb.exchange.formats import FORMATS
from sismoweb.memoria.document import Progress
from sismoweb.projects import saving
from sismoweb.projects.models import Project
from sismoweb.publishing.drafts import letterhead
from sismoweb.publishing.models import Revision

_MOST_ENDINGS = 20
_KEY_RESULTS = {
    "Aceleración de cálculo (g)": ("site", "ac"),
    "Primer periodo en X (s)": ("seismic", "x", "periods_s", 0),
    "Primer periodo en Y (s)": ("seismic", "y", "periods_s", 0),
    "Cortante en la base en X (kN)": ("seismic", "x", "storey_shears_kn", 0),
    "Cortante en la base en Y (kN)": ("seismic", "y", "storey_shears_kn", 0),
    "Desplazamiento de cubierta en X (mm)": ("seismic", "x", "displacements_mm", -1),
    "Desplazamiento de cubierta en Y (mm)": ("seismic", "y", "displacements_mm", -1),
    "Factor de pandeo en X": ("sway", "x", "alpha_cr"),
    "Factor de pandeo en Y": ("sway", "y", "alpha_cr"),
}


def issue(project: Project, user: User, source: ProjectFile, note: str, progress: Progress | None = None) -> Revision:
    """The PDF is made first and stored in one transaction with the rest, so a crash leaves nothing."""
    results, now = analyse_project(source), timezone.now()
    number = project.revisions.count() + 1
    head = letterhead(f"Revisión {number} · {timezone.localdate(now):%d/%m/%Y}")
    pdf, data = (FORMATS[name].render(results, head, progress) for name in ("pdf", "json"))
    with saving.locked(project):
        if project.revisions.filter(number=number).exists():
            raise refusal((), f"Otra persona acaba de emitir la revisión {number}. Compruébela antes de emitir otra.")
        revision = Revision.objects.create(
            project=project,
            number=number,
            note=note,
            source=write_project(source),
            results=data,
            pdf=pdf,
            sha256=hashlib.sha256(pdf).hexdigest(),
            program_version=__version__,
            issued_by=user,
            issuer_name=str(user),
            issued_at=now,
        )
        saving.note(project, user, f"Emitió la revisión {number}", details=[note] if note else [])
    return revision


def identify(pdf: bytes) -> tuple[Revision | None, bool]:
    """The revision that a PDF is, and whether byte for byte. A digital signature appends to the file."""
    endings = [match.end() for match in re.finditer(rb"%%EOF\r?\n?", pdf)][:_MOST_ENDINGS]
    whole = hashlib.sha256(pdf).hexdigest()
    hashes = [whole, *(hashlib.sha256(memoryview(pdf)[:end]).hexdigest() for end in endings)]
    revision = (
        Revision.objects.filter(sha256__in=hashes).defer("pdf", "source", "results").select_related("project").first()
    )
    return revision, revision is not None and revision.sha256 == whole


def _figure(data: Any, path: tuple[str | int, ...]) -> str:
    for step in path:
        data = data and (data[step] if isinstance(step, int) else data.get(step))
    return "—" if data is None else brief(data, 5)


def result_changes(old: Revision, new: Revision) -> Iterator[tuple[str, str, str, str]]:
    """(building, result, before, after), read from the frozen results."""
    before, after = ({b["name"]: b for b in json.loads(bytes(r.results))["buildings"]} for r in (old, new))
    for name in (name for name in after if name in before):
        for label, path in _KEY_RESULTS.items():
            if (was := _figure(before[name], path)) != (now := _figure(after[name], path)):
                yield name, label, was, now
