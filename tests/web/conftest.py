import pytest
from django.test import Client

from calc.inputs.messages import validate
from calc.project import ProjectFile
from sismoweb.accounts.models import User
from sismoweb.projects.models import Member, Role
from sismoweb.projects.saving import create_project
from tests import support


@pytest.fixture
def person(db):
    """A logged-in client, with its `user`."""

    def make(name, **fields):
        client = Client()
        client.user = User.objects.create(username=name, full_name=f"Cuenta {name}", **fields)
        client.force_login(client.user, "django.contrib.auth.backends.ModelBackend")
        return client

    return make


@pytest.fixture
def owner(person):
    return person("owner")


@pytest.fixture
def admin(person):
    return person("admin", is_superuser=True)


@pytest.fixture
def store(owner):
    return lambda data: create_project(owner.user, validate(ProjectFile, data), "Creó el proyecto")


@pytest.fixture
def project(store):
    return store(support.project(support.building()))


@pytest.fixture
def exempt(store):
    """Its PDF is one page, and quick."""
    return store(support.case("main/exempt-madrid")["input"])


@pytest.fixture
def member(person):
    def make(project, role):
        client = person(Role(role).name.lower())
        Member.objects.create(project=project, user=client.user, role=role)
        return client

    return make
