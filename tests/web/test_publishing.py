import hashlib
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from sismoweb.accounts.models import Office
from sismoweb.projects import saving
from sismoweb.publishing import _orders, _products
from sismoweb.publishing.models import Job, Revision
from tests import support
from tests.support import pdf_text
from tests.web.test_editor import opened


def edit(client, project, **fields):
    url, form = opened(client, project.buildings.filter(deleted_at=None).get())
    assert client.post(url, form | fields).status_code == 200


def test_a_revision_is_frozen(exempt, owner):
    url = exempt.get_absolute_url()
    assert "Borrador" in pdf_text(owner.get(f"{url}memoria.pdf").content)
    owner.post(f"{url}emitir/", {"note": "Para visado"})
    pdf, revision = owner.get(f"{url}revisiones/1/memoria.pdf").content, Revision.objects.get()
    assert "Revisión 1" in pdf_text(pdf) and "Borrador" not in pdf_text(pdf)
    assert (revision.sha256, revision.issuer_name) == (hashlib.sha256(pdf).hexdigest(), "Cuenta owner")
    edit(owner, exempt, name="Otro nombre")
    Office.objects.create(pk=1, name="Otra oficina")
    assert owner.get(f"{url}revisiones/1/memoria.pdf").content == pdf
    assert "cambios sin emitir" in owner.get(f"{url}revisiones/").text
    for change in (
        revision.save,
        revision.delete,
        lambda: Revision.objects.update(note=""),
        exempt.revisions.all().delete,
    ):
        with pytest.raises(TypeError):
            change()


def test_revisions_are_compared_and_restored(project, owner):
    url, first = project.get_absolute_url(), saving.snapshot(project)
    owner.post(f"{url}emitir/")
    edit(owner, project, **{"site.soil": "III"})
    owner.post(f"{url}emitir/")
    edit(owner, project, name="Torre")
    owner.post(f"{url}emitir/")
    renamed = owner.get(f"{url}revisiones/comparar/?de=1&a=3").context["results"]
    assert ("Torre", "Aceleración de cálculo (g)", "0,1245", "0,1514") in renamed
    edit(owner, project, name="Bloque")
    context = owner.get(f"{url}revisiones/comparar/?de=1&a=2").context
    assert len(context["inputs"]) == 1 and "Tipo de terreno: Tipo II" in context["inputs"][0]
    assert ("Bloque", "Aceleración de cálculo (g)", "0,1245", "0,1514") in context["results"]
    open_page = project.buildings.get().pk
    owner.post(f"{url}revisiones/1/restaurar/")
    assert project.buildings.get(deleted_at=None).pk == open_page
    assert saving.snapshot(project) == first
    assert project.buildings.exclude(deleted_at=None).get().site["soil"] == "III"


def test_an_unfinished_project_is_not_issued(store, owner):
    project = store(support.project({"name": "Vacío"}))
    assert "Municipio: falta" in owner.post(f"{project.get_absolute_url()}emitir/").text
    assert not Revision.objects.exists()


def test_a_pdf_is_told_from_an_issued_one(exempt, owner, person):
    owner.post(f"{exempt.get_absolute_url()}emitir/")
    pdf = bytes(Revision.objects.get().pdf)

    def verdict(content, client=owner):
        return client.post("/comprobar/", {"file": SimpleUploadedFile("m.pdf", content)}).text

    assert "byte a byte" in verdict(pdf) and exempt.name in verdict(pdf)
    assert "con algo añadido" in verdict(pdf + b"firma\n%%EOF\n")
    assert "No es una revisión" in verdict(pdf[:500] + b"x" + pdf[501:])
    assert exempt.name not in verdict(pdf, person("outsider"))


def test_an_unchanged_pdf_is_not_made_again_and_is_never_stale(exempt, owner, monkeypatch):
    url, made, analyse = f"{exempt.get_absolute_url()}memoria.pdf", [], _products.analyse_project
    monkeypatch.setattr(_products, "analyse_project", lambda source: made.append(1) or analyse(source))
    assert owner.get(url).content == owner.get(url).content and len(made) == 1
    edit(owner, exempt, remarks="Nota nueva")
    assert "Nota nueva" in pdf_text(owner.get(url).content)
    Office.objects.create(pk=1, name="Oficina nueva")
    assert "Oficina nueva" in pdf_text(owner.get(url).content)
    monkeypatch.setattr(_orders, "program_fingerprint", lambda: "another version")
    owner.get(url)
    assert len(made) == 4


def test_a_project_of_several_buildings_goes_through_the_queue(store, owner, django_capture_on_commit_callbacks):
    url = store(support.project(*[support.case_building("main/exempt-madrid")] * 2)).get_absolute_url()
    with django_capture_on_commit_callbacks(execute=True):
        job, issuing = owner.get(f"{url}memoria.pdf").url, owner.post(f"{url}emitir/").url
    assert "está lista" in owner.get(job).text and "se ha emitido" in owner.get(issuing).text
    assert "Resumen del proyecto" in pdf_text(owner.get(f"{url}memoria.pdf").content)
    assert Revision.objects.count() == 1


def test_a_job_shows_progress_and_is_given_up_when_its_worker_goes_silent(project, owner):
    job = Job.objects.create(
        project=project, user=owner.user, extension="pdf", source=b"", state="running", done=7, total=51
    )
    assert "7 de 51" in owner.get(job.get_absolute_url()).text
    Job.objects.update(heard_at=timezone.now() - timedelta(minutes=10))
    assert "Volver a intentarlo" in owner.get(job.get_absolute_url()).text


def test_buildings_added_or_removed_since_a_revision_are_listed(project, owner):
    url, first = project.get_absolute_url(), project.buildings.get()
    owner.post(f"{url}emitir/")
    owner.post(f"{first.get_absolute_url()}duplicar/")
    owner.post(f"{url}obras/nuevo/")
    added, work = owner.get(f"{url}revisiones/").context["pending"]
    assert added.startswith("Edificios «Bloque (copia)»: se añade") and work == "Obras «Obra 1»: se añade"
    for building in project.buildings.all():
        owner.post(f"{building.get_absolute_url()}borrar/")
    assert owner.get(f"{url}revisiones/").context["pending"][0].startswith("Edificios «Bloque»: se quita")
