"""Uploading and removing a building's accelerograms. They are stored at once, apart from its form."""

from collections.abc import Sequence
from pathlib import PurePath

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calc.findings import Fault, InputError, refusal, refuse_any
from calc.inputs.history import Record
from calc.numbers import NumberError, parse
from sismoweb.accounts.views import current_user
from sismoweb.exchange.accelerograms import UNITS_G, Stated, read_record
from sismoweb.exchange.text import bounded
from sismoweb.projects import saving
from sismoweb.projects.access import item_of, project_view
from sismoweb.projects.models import Building, Project, Role
from sismoweb.projects.views.project import page_context


def _uploaded(request: HttpRequest) -> list[Record]:
    """All of them or none."""
    unit, step = request.POST.get("unit", ""), request.POST.get("dt_s", "").strip()
    try:
        stated = Stated(unit if unit in UNITS_G else "", parse(step) if step else None)
    except NumberError as error:
        raise refusal((), f"Paso de tiempo: {error}") from None
    records, faults = [], [] if request.FILES else [Fault((), "Archivos: elija al menos uno.")]
    for file in request.FILES.getlist("files"):
        try:
            records.append(read_record(PurePath(file.name or "").stem, bounded(file), stated))
        except InputError as error:
            faults += [Fault((), f"«{file.name}». {fault.message}") for fault in error.faults]
    refuse_any(faults)
    return records


@project_view(post=Role.EDITOR)
def change(request: HttpRequest, project: Project, item_id: int) -> HttpResponse:
    building, user = item_of(project, Building.route, item_id), current_user(request)
    assert isinstance(building, Building)
    removed, recovered = (request.POST.get(key, "")[:18] for key in ("remove", "recover"))
    refused: Sequence[Fault] = ()
    try:
        if removed.isdecimal():
            saving.remove_record(building, user, int(removed))
        elif recovered.isdecimal():
            saving.recover_record(building, user, int(recovered))
        else:
            saving.add_records(building, user, _uploaded(request))
    except InputError as error:
        refused = error.faults
    context = {"item": building, "refused": refused, "removed_records": saving.removed_records(building)}
    return render(request, "editor/records.html", page_context(project) | context, status=422 if refused else 200)
