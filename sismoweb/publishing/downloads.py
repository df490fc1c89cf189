"""Views that hand out the working copy of a project, or of one building or work."""

from collections.abc import Sequence

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.safestring import mark_safe

from calc.analysis import analyse, analyse_project
from calc.findings import Fault, InputError, refusal
from calc.project import ProjectFile, write_project
from sismoweb.accounts.views import current_user
from sismoweb.exchange.accelerograms import write_records
from sismoweb.exchange.formats import FORMATS
from sismoweb.exchange.spectra import as_text, curves
from sismoweb.memoria import html
from sismoweb.memoria.compose import compose
from sismoweb.projects import saving
from sismoweb.projects.access import item_of, project_view
from sismoweb.projects.forms.controls import pointers
from sismoweb.projects.models import Building, Item, Project, Role
from sismoweb.projects.views.project import page_context
from sismoweb.publishing import jobs
from sismoweb.publishing.drafts import letterhead, make_draft, stored_draft
from sismoweb.web import download


def unfinished(
    request: HttpRequest, project: Project, faults: Sequence[Fault], only: Item | None = None
) -> HttpResponse:
    """Says what keeps the memoria from being made, with a link to each place."""
    items = {key: list(getattr(project, key).filter(deleted_at=None)) for key in ("buildings", "works")}
    grouped: dict[Item | None, list[Fault]] = {}
    for fault in faults:
        item = only or (items[str(fault.path[0])][int(fault.path[1])] if len(fault.path) > 1 else None)
        grouped.setdefault(item, []).append(Fault(fault.path[2:], fault.message))
    context = {"groups": [(item, pointers(found)) for item, found in grouped.items()]}
    return render(request, "publishing/unfinished.html", page_context(project) | context, status=422)


def scope(project: Project, route: str, item_id: int) -> tuple[Item | None, ProjectFile]:
    item = item_of(project, route, item_id) if route else None
    return item, saving.snapshot(project, item)


@project_view(get=Role.READER)
def memoria(request: HttpRequest, project: Project, extension: str, route: str = "", item_id: int = 0) -> HttpResponse:
    if extension not in FORMATS:
        raise Http404
    item, source = scope(project, route, item_id)
    content = stored_draft(project, item or project, extension, source)
    if content is None and FORMATS[extension].slow and jobs.is_long(source):
        return redirect(jobs.start(project, current_user(request), source, extension))
    try:
        content = content or make_draft(project, item or project, extension, source)
    except InputError as error:
        return unfinished(request, project, error.faults, item)
    name = " - ".join(filter(None, ["Acciones sísmicas", project.name[:45], item.name[:25] if item else ""]))
    return download(content, FORMATS[extension].media_type, f"{name} (borrador)", extension)


@project_view(get=Role.READER)
def preview(request: HttpRequest, project: Project, route: str = "", item_id: int = 0) -> HttpResponse:
    item, source = scope(project, route, item_id)
    try:
        document = compose(analyse_project(source), letterhead())
    except InputError as error:
        return unfinished(request, project, error.faults, item)
    articles = mark_safe("".join(html.article(document, part) for part in document.parts))
    return render(request, "publishing/preview.html", page_context(project) | {"item": item, "articles": articles})


@project_view(get=Role.READER)
def export(request: HttpRequest, project: Project) -> HttpResponse:
    return download(write_project(saving.snapshot(project)), "application/json", project.name, "sismoweb.json")


@project_view(get=Role.READER)
def job(request: HttpRequest, project: Project, job_id: int) -> HttpResponse:
    found = get_object_or_404(project.jobs.defer("source"), pk=job_id)
    return render(request, "publishing/job.html", page_context(project) | {"job": found})


@project_view(get=Role.READER)
def spectra(request: HttpRequest, project: Project, item_id: int) -> HttpResponse:
    item, source = scope(project, Building.route, item_id)
    found = curves(analyse(source.buildings[0], partial=True))
    if curve := found.get(request.GET.get("espectro", "")):
        content = as_text(curve, commented=request.GET.get("programa") != "robot")
        return download(content, "text/plain; charset=ascii", f"Espectro {curve.file_name} - {item}", "txt")
    return render(request, "publishing/spectra.html", page_context(project) | {"item": item, "curves": found})


@project_view(get=Role.READER)
def accelerograms(request: HttpRequest, project: Project, item_id: int) -> HttpResponse:
    item, source = scope(project, Building.route, item_id)
    try:
        history = analyse_project(source).buildings[0].history
        if history is None:
            raise refusal(("buildings", 0, "method"), "Método de cálculo: el edificio no se calcula con acelerogramas.")
    except InputError as error:
        return unfinished(request, project, error.faults, item)
    return download(write_records(history.records.records), "application/zip", f"Acelerogramas en g - {item}", "zip")
