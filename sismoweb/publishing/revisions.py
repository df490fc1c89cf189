"""Views of issued revisions."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from calc.analysis import analyse_project
from calc.findings import InputError
from calc.project import read_project
from sismoweb.accounts.views import current_user
from sismoweb.exchange.project_files import MAX_PDF_BYTES
from sismoweb.projects import saving
from sismoweb.projects._review import reviewed
from sismoweb.projects.access import project_view, visible_projects
from sismoweb.projects.differences import differences
from sismoweb.projects.models import Project, Role
from sismoweb.projects.views.project import page_context
from sismoweb.publishing import issuing, jobs
from sismoweb.publishing.downloads import unfinished
from sismoweb.publishing.models import Revision
from sismoweb.web import download, go_to, uploaded

_MAX_NOTE = 300
# What a revision keeps: its column, media type and file extension.
_FILES = {
    "memoria.pdf": ("pdf", "application/pdf", "pdf"),
    "proyecto.json": ("source", "application/json", "sismoweb.json"),
    "resultados.json": ("results", "application/json", "resultados.json"),
}


def _revision(project: Project, number: object) -> Revision:
    if not str(number).isdecimal():
        raise Http404
    return get_object_or_404(project.revisions.defer("pdf"), number=number)


@project_view(get=Role.READER)
def revisions(request: HttpRequest, project: Project) -> HttpResponse:
    issued = list(project.revisions.defer("pdf", "source", "results"))
    pending = differences(read_project(bytes(issued[0].source)), saving.snapshot(project)) if issued else []
    return render(
        request, "publishing/revisions.html", page_context(project) | {"revisions": issued, "pending": pending}
    )


@project_view(get=Role.EDITOR, post=Role.EDITOR)
def issue(request: HttpRequest, project: Project) -> HttpResponse:
    source, user = saving.snapshot(project), current_user(request)
    note = "".join(filter(str.isprintable, request.POST.get("note", "")))[:_MAX_NOTE].strip()
    try:
        if request.method != "POST":
            reviews = [(name, reviewed(findings)) for name, findings in analyse_project(source).findings()]
            return render(
                request, "publishing/issue.html", page_context(project) | {"reviews": reviews, "max_note": _MAX_NOTE}
            )
        if jobs.is_long(source):
            return go_to(request, jobs.start(project, user, source, "pdf", issuing=True, note=note).get_absolute_url())
        messages.success(request, f"Se ha emitido la revisión {issuing.issue(project, user, source, note).number}.")
    except InputError as error:
        return unfinished(request, project, error.faults)
    return go_to(request, reverse("revisions", args=[project.pk]))


@project_view(get=Role.READER)
def file(request: HttpRequest, project: Project, number: int, name: str) -> HttpResponse:
    if name not in _FILES:
        raise Http404
    column, media_type, extension = _FILES[name]
    content = bytes(getattr(_revision(project, number), column))
    return download(content, media_type, f"Acciones sísmicas - {project.name[:60]} - revisión {number}", extension)


@project_view(get=Role.READER)
def compare(request: HttpRequest, project: Project) -> HttpResponse:
    old, new = (_revision(project, request.GET.get(key, "")[:9]) for key in ("de", "a"))
    context = {
        "old": old,
        "new": new,
        "inputs": differences(read_project(bytes(old.source)), read_project(bytes(new.source)), most=2000),
        "results": list(issuing.result_changes(old, new)),
    }
    return render(request, "publishing/compare.html", page_context(project) | context)


@project_view(post=Role.EDITOR)
def restore(request: HttpRequest, project: Project, number: int) -> HttpResponse:
    source = read_project(bytes(_revision(project, number).source))
    saving.replace_contents(project, current_user(request), source, f"Restauró la revisión {number}")
    messages.success(
        request, f"La copia de trabajo es ahora la revisión {number}. Lo anterior está en la papelera del proyecto."
    )
    return redirect(project)


def verify(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "publishing/verify.html")
    try:
        revision, identical = issuing.identify(uploaded(request).read(MAX_PDF_BYTES))
    except InputError as error:
        return render(request, "publishing/verify.html", {"faults": error.faults}, status=422)
    visible = (
        revision and visible_projects(current_user(request)).filter(pk=revision.project_id, deleted_at=None).exists()
    )
    context = {
        "checked": True,
        "issued": revision is not None,
        "identical": identical,
        "revision": revision if visible else None,
    }
    return render(request, "publishing/verify.html", context)
