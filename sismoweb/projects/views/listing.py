"""The list of projects, and the ways to start one."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calc.building import Building, Importance
from calc.findings import InputError
from calc.hazard.search import folded, search
from calc.inputs.base import Input, entry
from calc.inputs.site import Site
from calc.project import ProjectFile, ProjectInfo
from sismoweb.accounts.views import current_user
from sismoweb.exchange.project_files import open_project
from sismoweb.projects import saving
from sismoweb.projects.access import visible_projects
from sismoweb.projects.forms.controls import pointers
from sismoweb.projects.forms.reading import read_form
from sismoweb.projects.models import Role
from sismoweb.web import go_to, uploaded

_PAGE_SIZE = 30


class Start(Input):
    project: ProjectInfo = entry("Proyecto", default=ProjectInfo.model_construct(name=""))
    site: Site = entry("Emplazamiento", default=Site())
    importance: Importance | None = Building.model_fields["importance"]  # type: ignore[assignment]


def projects(request: HttpRequest) -> HttpResponse:
    query, in_bin = request.GET.get("q", "")[:200], "papelera" in request.GET
    found = visible_projects(current_user(request)).filter(deleted_at__isnull=not in_bin)
    for word in folded(query).split():
        found = found.filter(search_text__contains=word)
    found = found.filter(**{"role": Role.OWNER} if in_bin else {}).annotate(
        building_count=Count("buildings", filter=Q(buildings__deleted_at=None), distinct=True),
        last_revision=Max("revisions__number"),
    )
    page = Paginator(found.order_by("-updated_at", "-pk"), _PAGE_SIZE).get_page(request.GET.get("pagina"))
    return render(request, "projects/list.html", {"page": page, "query": query, "in_bin": in_bin})


def new_project(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "projects/new.html", {"value": Start()})
    user = current_user(request)
    try:
        start = read_form(Start, request.POST)
        info = ProjectInfo(
            name=start.project.name or "Proyecto sin nombre",
            author=user.full_name,
            author_title=user.title,
            professional_number=user.professional_number,
        )
    except InputError as error:
        return render(request, "controls/faults.html", {"faults": pointers(error.faults)}, status=422)
    first = Building(name="Edificio principal", site=start.site, importance=start.importance)
    project = saving.create_project(
        user, ProjectFile(format="sismoweb/1", project=info, buildings=(first,)), "Creó el proyecto"
    )
    return go_to(request, project.buildings.get().get_absolute_url())


def import_project(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "projects/import.html")
    try:
        source = open_project(uploaded(request))
    except InputError as error:
        return render(request, "projects/import.html", {"faults": error.faults}, status=422)
    project = saving.create_project(current_user(request), source, "Importó el proyecto")
    messages.success(request, "El proyecto se ha importado.")
    return redirect(project)


@require_POST
def add_examples(request: HttpRequest) -> HttpResponse:
    saving.add_examples(current_user(request))
    return redirect("projects")


def municipalities(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    return render(request, "controls/municipalities.html", {"towns": search(query), "query": query.strip()})
