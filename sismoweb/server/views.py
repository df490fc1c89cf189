from datetime import timedelta

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from sismoweb import __version__
from sismoweb._outages import DISK_FULL, data_folder, free_bytes, is_disk_full, outage
from sismoweb.accounts.administration import administrators_only
from sismoweb.publishing.models import Job
from sismoweb.server._errors import refused_form
from sismoweb.server.models import Event

_LOW_DISK_BYTES = 1024**3


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    """It writes, since a full or read-only database still answers a query."""
    try:
        Event.record(Event.Kind.HEALTH_CHECK)
        cause = DISK_FULL * is_disk_full()
    except Error as error:
        cause = outage(error) or "Sin base de datos"
    return HttpResponse(f"{cause or 'ok'}\n", "text/plain; charset=utf-8", status=503 if cause else 200)


@administrators_only
def status(request: HttpRequest) -> HttpResponse:
    events = Event.objects.in_bulk()
    backup, failure = events.get(Event.Kind.BACKUP), events.get(Event.Kind.FAILED_BACKUP)
    schedule, now = settings.BACKUPS, timezone.now()
    folders = {"Datos": data_folder()} if connection.vendor == "sqlite" else {}
    folders |= {"Copias": schedule.folder} if schedule else {}
    jobs = Job.objects.select_related("project", "user").defer("source", "result").order_by("pk")
    context = {
        "version": __version__,
        "backup": backup,
        "overdue": backup and now - backup.at > timedelta(hours=2 * schedule.hours if schedule else 7 * 24),
        "failure": failure if failure and (not backup or failure.at > backup.at) else None,
        "schedule": schedule,
        "disks": [(name, folder, free_bytes(folder)) for name, folder in folders.items()],
        "low_disk": _LOW_DISK_BYTES,
        "database": connection.display_name,
        "jobs": jobs.filter(state__in=Job.OPEN)[:100],
        "failed": jobs.filter(state=Job.State.FAILED, faults=[]).reverse()[:10],
    }
    return render(request, "server.html", context)


def guide(request: HttpRequest) -> HttpResponse:
    return render(request, "guide.html", {"version": __version__})


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return refused_form(request, reason)
