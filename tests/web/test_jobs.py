"""The queue, with its tasks run by hand."""

import math
import os
import re
import subprocess
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calc.project import write_project
from sismoweb._waiting import FRONTED, HEADER, Wait
from sismoweb.projects import saving
from sismoweb.projects.models import Role
from sismoweb.publishing import _products, _upkeep, issuing, jobs
from sismoweb.publishing.models import Draft, Job, Revision
from sismoweb.server._services import _prune
from tests import support
from tools.bench.buildings import framed
from tools.servers import form_fields

FRONT = {FRONTED: True}


@pytest.fixture(autouse=True)
def queue(settings, monkeypatch):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": []}}
    monkeypatch.setenv(jobs._NODE, "here")


@pytest.fixture
def costly(store):
    return store(support.project(framed(2, method="time_history"))).buildings.get().get_absolute_url()


def waited(response):
    return Wait.parse(response.headers[HEADER])


def work():
    for task in DBTaskResult.objects.ready():
        arguments = task.args_kwargs["args"]
        task.delete()
        jobs.make_memoria.call(*arguments)


def ago(**span):
    return timezone.now() - timedelta(**span)


def test_a_pdf_is_a_job_that_others_join_and_then_a_stored_draft(exempt, owner):
    url = f"{exempt.get_absolute_url()}memoria.pdf"
    program, person = waited(owner.get(url, **FRONT)), waited(owner.get(url, HTTP_ACCEPT="text/html", **FRONT))
    assert program.job_id == person.job_id and program.patience_s == math.inf > person.patience_s
    assert "Esperando turno" in owner.get(person.url, follow=True, **FRONT).text
    work()
    pdf = owner.get(program.url, **FRONT).content
    assert pdf.startswith(b"%PDF-") and owner.get(url, **FRONT).content == pdf and Job.objects.count() == 1


@pytest.mark.parametrize(
    ("route", "mark"),
    [
        ("memoria/", b"<article"),
        ("memoria.json", b"time_history"),
        ("memoria.xlsx", b"PK"),
        ("acelerogramas.zip", b"PK"),
    ],
)
def test_whatever_needs_a_costly_building_is_a_job_and_the_same_of_a_plain_one_is_not(
    costly, project, owner, route, mark
):
    assert HEADER not in owner.get(f"{project.buildings.get().get_absolute_url()}{route}", **FRONT).headers
    wait = waited(owner.get(f"{costly}{route}", **FRONT))
    assert Job.objects.get().get_absolute_url() in owner.get(wait.url).url
    work()
    assert mark in owner.get(wait.url).content and wait.url in owner.get(Job.objects.get().get_absolute_url()).text


def test_a_long_job_keeps_out_of_the_queue_of_ordinary_ones(store, owner):
    for count in (3, 5):
        owner.get(f"{store(support.project(*[framed(2)] * count)).get_absolute_url()}memoria.pdf")
    assert list(DBTaskResult.objects.order_by("enqueued_at").values_list("queue_name", flat=True)) == [
        "default",
        "long",
    ]


def test_a_job_that_meets_faults_says_where_they_are(store, owner):
    project = store(support.project({"name": "A medias"}))
    wait = waited(owner.get(f"{project.get_absolute_url()}memoria.pdf", **FRONT))
    work()
    page = owner.get(wait.url)
    assert page.status_code == 422 and project.buildings.get().get_absolute_url() in page.text


def test_a_job_that_crashes_can_be_asked_for_again(exempt, owner, monkeypatch):
    url = f"{exempt.get_absolute_url()}memoria.pdf"
    wait = waited(owner.get(url, **FRONT))
    monkeypatch.setattr(_products, "analyse_project", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        work()
    page = owner.get(wait.url)
    assert page.status_code == 503 and url in page.text and waited(owner.get(url, **FRONT)).job_id != wait.job_id


def test_of_six_edits_of_a_page_only_the_last_is_computed(costly, owner, member, monkeypatch):
    def edit(weight, page="a"):
        fields = form | {"storeys.weight_kn": [weight] * 2}
        return waited(owner.post(f"{costly}calcular/", fields, HTTP_X_SISMOWEB_PAGE=page, **FRONT)).url

    form, computed, panel = form_fields(owner.get(costly, **FRONT).text), [], _products.panel
    monkeypatch.setattr(_products, "panel", lambda typed: computed.append(typed) or panel(typed))
    other_tab, *dropped, last = edit(900, "b"), *map(edit, range(1001, 1007))
    assert owner.get(last).status_code == 202 and "<progress" in owner.get(last).text
    work()
    assert sorted(typed.buildings[0].storeys[0].weight_kn for typed in computed) == [900, 1006]
    assert {owner.get(url).status_code for url in dropped} == {204}
    assert "Cortante en la base" in owner.get(last).text != owner.get(other_tab).text
    assert member(Job.objects.first().project, Role.EDITOR).get(last).status_code == 404


@pytest.mark.parametrize("change", [{"method": "modal"}, {"x.length_m": "ilegible"}])
def test_an_edit_that_needs_no_job_stops_the_last_one_too(costly, owner, change):
    form = form_fields(owner.get(costly, **FRONT).text)
    wait = waited(owner.post(f"{costly}calcular/", form, **FRONT))
    assert owner.post(f"{costly}calcular/", form | change, **FRONT).status_code == 200
    assert owner.get(wait.url).status_code == 204


def dead_pid():
    with subprocess.Popen(["true"]) as process:
        return process.pid


@pytest.mark.parametrize(
    ("worker", "silent_s", "attempts", "state"),
    [
        ("here:{dead}", 0, 2, "waiting"),
        ("here:{dead}", 0, 3, "failed"),
        ("here:{alive}", 60, 1, "running"),
        ("there:{dead}", 7, 1, "running"),
        ("there:{alive}", 11, 1, "waiting"),
    ],
)
def test_a_job_is_taken_from_a_dead_worker_and_from_no_other(exempt, owner, worker, silent_s, attempts, state):
    owner.get(f"{exempt.get_absolute_url()}memoria.pdf", **FRONT)
    DBTaskResult.objects.all().delete()
    name = worker.format(dead=dead_pid(), alive=os.getpid())
    Job.objects.update(state="running", worker=name, attempts=attempts, heard_at=ago(seconds=silent_s))
    _upkeep.tend()
    job = Job.objects.get()
    assert job.state == state and DBTaskResult.objects.count() == (state == "waiting")
    assert job.heard_at > ago(seconds=10)


@pytest.mark.parametrize("status", ["READY", "RUNNING"])
def test_a_waiting_job_always_has_one_task_ready(exempt, owner, status):
    owner.get(f"{exempt.get_absolute_url()}memoria.pdf", **FRONT)
    DBTaskResult.objects.update(status=status)
    Job.objects.update(heard_at=ago(seconds=11))
    _upkeep.tend()
    assert DBTaskResult.objects.ready().count() == 1


def test_a_worker_that_was_given_up_for_dead_issues_nothing(exempt, owner, monkeypatch):
    owner.post(f"{exempt.get_absolute_url()}emitir/", **FRONT)
    analyse = issuing.analyse_project
    with monkeypatch.context() as patch:
        patch.setattr(issuing, "analyse_project", lambda source: _upkeep._retry(Job.objects.get()) or analyse(source))
        work()
    assert not Revision.objects.exists()
    work()
    assert Revision.objects.count() == 1 and Job.objects.get().state == "done"


def test_a_job_queued_by_the_first_version_is_finished(exempt, owner):
    source = write_project(saving.snapshot(exempt))
    job = Job.objects.create(project=exempt, user=owner.user, extension="pdf", issue=True, source=source, total=2)
    jobs.make_memoria.call(job.pk)
    assert bytes(Revision.objects.get().source) == source


@pytest.mark.parametrize(("share", "left"), [(0.95, 1), (1.05, 0)])
def test_old_jobs_tasks_drafts_and_sessions_are_pruned(exempt, owner, share, left):
    owner.get(f"{exempt.get_absolute_url()}memoria.pdf", **FRONT)
    owner.get(f"{exempt.get_absolute_url()}memoria.json", **FRONT)
    Job.objects.update(heard_at=ago(days=share))
    DBTaskResult.objects.update(enqueued_at=ago(days=share))
    Draft.objects.update(made_at=ago(days=30 * share))
    Session.objects.update(expire_date=ago(days=share - 1))
    _prune()
    assert [model.objects.count() for model in (Job, DBTaskResult, Draft, Session)] == [left] * 4


def seen(client, project):
    page = client.get(f"{project.get_absolute_url()}emitir/").text
    return page, dict(re.findall(r'name="(state|seen|number)" value="([^"]*)"', page))


def change(client, project, **fields):
    url = project.buildings.get().get_absolute_url()
    assert client.post(url, form_fields(client.get(url).text) | fields).status_code == 200


def test_issuing_shows_the_figures_and_what_the_signature_lacks(store, owner):
    for info, words in (
        ({}, "no tiene autor ni número de colegiado"),
        ({"author": "Autoría"}, "no tiene número de colegiado"),
        ({"professional_number": "7"}, "no tiene autor:"),
        ({"author": "<b>", "professional_number": "7"}, "Firma &lt;b&gt;, con el número de colegiado 7"),
    ):
        page, _ = seen(owner, store(support.project(framed(2)) | {"project": {"name": "Obra"} | info}))
        assert words in page and "Cortante en la base" in page and "Queda pendiente" in page


def test_a_colleagues_save_stops_an_issue_and_is_named(exempt, owner, member):
    url, (_, state) = f"{exempt.get_absolute_url()}emitir/", seen(owner, exempt)
    change(member(exempt, Role.EDITOR), exempt, remarks="Cambio ajeno")
    answer = owner.post(url, state | {"note": "Para el Colegio"})
    assert answer.status_code == 409 and not Revision.objects.exists()
    assert all(words in answer.text for words in ("Cuenta editor", "Cambio ajeno", "Para el Colegio"))
    assert "Creó el proyecto" not in answer.text
    _, state = seen(owner, exempt)
    assert (
        owner.post(url, state).status_code == 302 and "Ya está emitida: es la revisión 1" in owner.post(url, state).text
    )
    assert Revision.objects.count() == 1 and "los mismos de la revisión 1" in seen(owner, exempt)[0]
    change(owner, exempt, remarks="Otro cambio")
    assert "los mismos" not in (page := seen(owner, exempt)[0]) and "Otro cambio" in page


def test_what_is_issued_is_what_was_seen_though_a_save_comes_while_it_waits(exempt, owner):
    wait = waited(owner.post(f"{exempt.get_absolute_url()}emitir/", seen(owner, exempt)[1], **FRONT))
    change(owner, exempt, remarks="Cambio posterior")
    work()
    assert "Se ha emitido la revisión 1" in owner.get(wait.url, follow=True).text
    assert b"Cambio posterior" not in bytes(Revision.objects.get().source)
