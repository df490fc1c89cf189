"""Long memorias are made by a queue worker, so that no web worker waits for them."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django_tasks import task

from calc.findings import InputError
from calc.project import ProjectFile, read_project, write_project
from sismoweb.accounts.models import User
from sismoweb.projects.models import Project
from sismoweb.publishing.drafts import draft_fingerprint, letterhead, make_draft
from sismoweb.publishing.issuing import issue
from sismoweb.publishing.models import Job

_KEPT = timedelta(days=1)


def is_long(source: ProjectFile) -> bool:
    return len(source.buildings) + len(source.works) > 1


def start(
    project: Project, user: User, source: ProjectFile, extension: str, *, issuing: bool = False, note: str = ""
) -> Job:
    """Asking again for what is already on its way joins that job."""
    same = {
        "project": project,
        "extension": extension,
        "issue": issuing,
        "fingerprint": draft_fingerprint(source, letterhead()),
    }
    with transaction.atomic():
        Job.objects.filter(heard_at__lt=timezone.now() - _KEPT).delete()
        job = next((job for job in Job.objects.filter(**same).defer("source") if not job.finished), None)
        if job is None:
            total = len(source.buildings) + len(source.works) + 1
            job = Job.objects.create(**same, user=user, note=note, source=write_project(source), total=total)
            make_memoria.enqueue(job.pk)
    return job


@task()
def make_memoria(job_id: int) -> None:
    job = Job.objects.select_related("project", "user").filter(pk=job_id).first()
    if job is None:
        return

    def report(**fields: object) -> None:
        Job.objects.filter(pk=job_id).update(heard_at=timezone.now(), **fields)

    def progress(done: int, total: int) -> None:
        report(done=done, total=total)

    report(state=Job.State.RUNNING)
    try:
        source = read_project(bytes(job.source))
        if job.issue:
            issue(job.project, job.user, source, job.note, progress)
        else:
            make_draft(job.project, job.project, job.extension, source, progress)
    except InputError as error:
        report(state=Job.State.FAILED, message=str(error))
    except BaseException:
        report(state=Job.State.FAILED)
        raise
    else:
        report(state=Job.State.DONE, done=job.total, source=b"")
