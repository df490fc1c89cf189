from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from sismoweb import __version__
from sismoweb._outages import DISK_FULL, is_disk_full, outage
from sismoweb.server._errors import refused_form
from sismoweb.server.models import Event


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    """It writes, since a full or read-only database still answers a query."""
    try:
        Event.record(Event.Kind.HEALTH_CHECK)
        cause = DISK_FULL * is_disk_full()
    except Error as error:
        cause = outage(error) or "Sin base de datos"
    return HttpResponse(f"{cause or 'ok'}\n", "text/plain; charset=utf-8", status=503 if cause else 200)


def guide(request: HttpRequest) -> HttpResponse:
    return render(request, "guide.html", {"version": __version__})


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return refused_form(request, reason)
