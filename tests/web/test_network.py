"""Hosts, proxies and outages, as an administrator meets them."""

import errno
import shutil
from ipaddress import ip_network
from urllib.parse import unquote

import pytest
from django.db import OperationalError, connection
from django.test import Client

from sismoweb import _hosts
from sismoweb.accounts.models import User
from sismoweb.projects import saving
from tests.support import manage
from tests.web.test_editor import opened
from tools.servers import PASSWORD


@pytest.mark.parametrize(
    ("typed", "hosts", "origins"),
    [
        ("sismo, 192.168.1.20:8000", ["sismo", "192.168.1.20"], []),
        ("https://Sismo.example.org:8443/entrar/", ["sismo.example.org"], ["https://sismo.example.org:8443"]),
        (
            "https://sismo.example.org:443;http://pc",
            ["sismo.example.org", "pc"],
            ["https://sismo.example.org", "http://pc"],
        ),
        (
            "[fd00::1]:8000 fd00::2 *.example.org .example.com *",
            ["[fd00::1]", "[fd00::2]", ".example.org", ".example.com", "*"],
            [],
        ),
    ],
)
def test_hosts_are_read_as_they_are_copied(typed, hosts, origins):
    assert (_hosts.allowed_hosts(typed), _hosts.trusted_origins(typed)) == (hosts, origins)


def test_an_unreadable_setting_is_named_in_one_line():
    refused = manage("check", SISMOWEB_PROXY="nginx")
    assert refused.returncode == 2 and refused.stderr.count(b"\n") == 1 and b"SISMOWEB_PROXY" in refused.stderr


def test_a_refused_host_or_origin_says_what_to_set(owner):
    page = Client().get("/entrar/", headers={"Host": "servidor:8000"})
    assert page.status_code == 400 and "«servidor:8000» a SISMOWEB_ALLOWED_HOSTS" in page.text
    strict = Client(enforce_csrf_checks=True)
    for origin, setting in (("https://testserver", "SISMOWEB_HTTPS=1"), ("http://otro:81", "SISMOWEB_ALLOWED_HOSTS")):
        page = strict.post("/entrar/", headers={"Origin": origin})
        assert page.status_code == 403 and origin in page.text and setting in unquote(page["X-Sismoweb-Cause"])


@pytest.mark.parametrize(("proxies", "elsewhere"), [([], 429), (["10.0.0.1"], 429), (["127.0.0.0/8"], 302)])
def test_a_forwarded_address_counts_only_behind_a_declared_proxy(proxies, elsewhere, settings, owner):
    settings.PROXIES = list(map(ip_network, proxies))
    User.objects.create_user("ana", password=PASSWORD)

    def log_in(password, forwarded):
        credentials = {"username": "ana", "password": password}
        return Client().post("/entrar/", credentials, headers={"X-Forwarded-For": forwarded}).status_code

    for attempt in range(5):
        log_in("no", f"192.0.2.{attempt + 10}, 192.0.2.1")
    assert (log_in(PASSWORD, "192.0.2.1"), log_in(PASSWORD, "192.0.2.2")) == (429, elsewhere)


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (OperationalError("database or disk is full"), 503, "disco del servidor está lleno"),
        (OperationalError("could not extend file: No space left on device"), 503, "disco del servidor está lleno"),
        (OSError(errno.ENOSPC, ""), 503, "disco del servidor está lleno"),
        (OperationalError("attempt to write a readonly database"), 503, "no admite escritura"),
        (ZeroDivisionError(), 500, "error del programa"),
    ],
)
def test_a_failed_save_names_its_cause(error, status, words, project, owner, monkeypatch):
    def fail(*_):
        raise error

    url, form = opened(owner, project.buildings.get())
    monkeypatch.setattr(saving, "differences", fail)
    owner.raise_request_exception = False
    answer = owner.post(url, form | {"name": "Otro"})
    assert answer.status_code == status and words in answer.text and words in unquote(answer["X-Sismoweb-Cause"])


def test_the_health_check_fails_on_a_database_that_cannot_be_written(db, monkeypatch):
    assert Client().get("/salud/").status_code == 200
    if connection.vendor == "sqlite":
        with monkeypatch.context() as patch:
            patch.setattr(shutil, "disk_usage", lambda _: shutil._ntuple_diskusage(10**9, 10**9, 4096))
            assert "lleno" in Client().get("/salud/").text
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA query_only = 1" if connection.vendor == "sqlite" else "SET TRANSACTION READ ONLY")
        answer = Client().get("/salud/")
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA query_only = 0")
    assert answer.status_code == 503 and "no admite escritura" in answer.text
