"""The nginx sample and the variables of docs/server.md, run as written."""

import http.client
import os
import shutil
import socket
import ssl
import subprocess

import pytest

from tests.support import eventually, sample
from tools.bench.buildings import framed, project_file
from tools.servers import PASSWORD, Client, free_port, running

NAME = "sismo.example.org"


class Visitor(Client):
    """Comes through the proxy from its own loopback address."""

    def __init__(self, port, address):
        super().__init__(port)
        self.address = address

    def connect(self):
        context = ssl.create_default_context()
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return http.client.HTTPSConnection(
            "127.0.0.1", self.port, context=context, source_address=(self.address, 0), timeout=180
        )

    def send(self, method, path, body=b"", headers=None):
        own = {"Host": f"{NAME}:{self.port}", "Origin": f"https://{NAME}:{self.port}"}
        return super().send(method, path, body, own | dict(headers or {}))


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    certificate = f"openssl req -x509 -newkey rsa:2048 -nodes -keyout sismo.key -out sismo.crt -subj /CN={NAME}"
    subprocess.run(certificate.split(), cwd=folder, check=True, capture_output=True)
    with running(**dict(pair.split("=") for pair in sample("SISMOWEB_HTTPS=1").split())) as server:
        site = sample("server {").replace("listen 443", f"listen 127.0.0.1:{port}").replace("/etc/ssl", str(folder))
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        own = "access_log off;" + "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        top = f"daemon off; master_process off; pid {folder}/pid; events {{}}"
        (folder / "nginx.conf").write_text(f"{top} http {{ {own} {site.replace(':8000', f':{server.port}')} }}")
        program = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
        with subprocess.Popen([program, "-e", "stderr", "-p", folder, "-c", "nginx.conf"]) as nginx:
            try:
                eventually(lambda: nginx.poll() is not None or listens(port))
                first = Visitor(port, "127.0.0.2")
                first.get("/instalar/")
                account = {"username": "admin", "full_name": "Cuenta", "password1": PASSWORD, "password2": PASSWORD}
                assert first.post("/instalar/", account | {"code": server.setup_code}).status == 302
                yield port
            finally:
                nginx.terminate()


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_a_project_goes_up_and_its_pdf_comes_down(port):
    client = Visitor(port, "127.0.0.2").log_in("admin")
    project = client.import_project(project_file(framed(2)) + b" " * 2_000_000)
    assert client.get(f"{project}memoria.pdf").body.startswith(b"%PDF-")
    assert client.cookies["sessionid"]["secure"]


def test_wrong_passwords_lock_one_address_whatever_it_claims_to_be(port):
    def attempt(address, password, claimed):
        visitor = Visitor(port, address)
        visitor.get("/entrar/")
        headers = {"Content-Type": "application/x-www-form-urlencoded", "X-Forwarded-For": claimed}
        return visitor.send("POST", "/entrar/", f"username=admin&password={password}".encode(), headers).status

    for n in range(5):
        attempt("127.0.0.3", "otra", f"127.0.1.{n}")
    assert attempt("127.0.0.3", PASSWORD, "127.0.0.4") == 429
    assert attempt("127.0.0.4", PASSWORD, "127.0.0.3") == 302
