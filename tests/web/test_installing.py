"""Starting as docs/server.md says, and what `serve` answers when it cannot."""

import configparser
import os
import re
import shlex
import socket
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest

from sismoweb.server import _starting
from sismoweb.server._schedule import Schedule
from sismoweb.server.models import Event
from tests.support import eventually, manage, sample
from tools.servers import ROOT, Client, free_port, running


def test_the_systemd_unit_starts_shares_and_backs_up(tmp_path):
    unit = configparser.ConfigParser()
    text = sample("[Unit]").replace("/opt/sismoweb/.venv/bin/python", sys.executable)
    unit.read_string(text.replace("/opt/sismoweb", str(ROOT)).replace("/var/lib/sismoweb", str(tmp_path)))
    variables = dict(pair.split("=") for pair in unit["Service"]["Environment"].split())
    with running(shlex.split(unit["Service"]["ExecStart"]), **variables) as server:
        hosts = re.findall(r"    http://(\S+)/\n", server.log.read_text().partition("compañeros")[2])
        status = {
            host: Client(server.port).send("GET", "/salud/", headers={"Host": host}).status
            for host in [*hosts, socket.gethostname(), "otro.example"]
        }
        assert hosts and status.pop("otro.example") == 400 and set(status.values()) == {200}
        [backup] = eventually(lambda: list(tmp_path.glob("backups/*.zip")))
        admin = server.administrator()
        assert eventually(lambda: backup.name in admin.get("/servidor/").text)
    assert "manifest.json" in zipfile.ZipFile(backup).namelist()


@pytest.mark.parametrize(("share", "host"), [(False, "127.0.0.1"), (True, "0.0.0.0")])
def test_only_sharing_leaves_loopback(share, host):
    with _starting.listen("127.0.0.1:0", share=share) as listener:
        assert listener.getsockname()[0] == host


def test_a_port_alone_is_on_loopback():
    with _starting.listen(str(port := free_port()), share=False) as listener:
        assert listener.getsockname() == ("127.0.0.1", port)


def refused(done):
    assert done.returncode == 2 and done.stderr.count(b"\n") == 1, done.stderr.decode()
    return done.stderr.decode()


def altered(prelude, *arguments, **variables):
    """Runs a command after `prelude` has changed what the machine looks like."""
    script = f"import os, sys\nfrom sismoweb.cli import main\n{prelude}\nmain()"
    environment = {k: v for k, v in os.environ.items() if k not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")}
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment | variables, capture_output=True, check=False, timeout=180)


@pytest.mark.parametrize("closed", ["", "sismoweb.sqlite3", "secret_key"])
def test_a_data_folder_of_another_owner_is_one_line(closed):
    as_nobody = """
from django.core.management.base import BaseCommand
execute = BaseCommand.execute
def as_nobody(self, *args, **options):
    import sismoweb.urls
    self.check()
    if os.getuid() == 0:
        os.setuid(65534)
    return execute(self, *args, **options | {"skip_checks": True})
BaseCommand.execute = as_nobody
"""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        Path(folder, closed).touch()
        Path(folder, closed).chmod(0)
        message = refused(altered(as_nobody, "serve", SISMOWEB_DATA_DIR=folder))
    assert folder in message and "chown" in message and "SISMOWEB_DATA_DIR" in message


def test_a_port_in_use_a_stopped_database_and_a_bad_option_are_one_line_each(tmp_path):
    data, free = {"SISMOWEB_DATA_DIR": str(tmp_path)}, f"--bind=127.0.0.1:{free_port()}"
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "ya usa ese puerto" in refused(manage("serve", f"--bind=127.0.0.1:{taken.getsockname()[1]}", **data))
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        stopped = {"DATABASE_URL": f"postgres://nadie@127.0.0.1:{closed.getsockname()[1]}/nada"}
        assert "está parada" in refused(manage("serve", free, **data | stopped))
    assert "--keep" in refused(manage("serve", free, "--keep=0", **data))
    assert "no es una dirección" in refused(manage("serve", "--bind=127.0.0.1:ocho", **data))


WITHOUT_POSIX = """
import subprocess, signal, asyncio, shutil, tempfile
sys.modules.update(dict.fromkeys(["fcntl", "pwd", "grp", "resource", "termios", "gunicorn"]))
for name in "fork getuid geteuid getgid nice setpriority killpg statvfs fchmod chown".split():
    delattr(os, name)
del signal.SIGKILL, signal.SIGHUP, signal.SIGALRM
"""


@pytest.mark.parametrize("extension", ["pdf", "docx", "xlsx", "html"])
def test_a_memoria_needs_nothing_that_windows_lacks(tmp_path, extension):
    output = tmp_path / f"memoria.{extension}"
    done = altered(WITHOUT_POSIX, "memoria", ROOT / "sismoweb/projects/examples/3-madrid.json", "--output", output)
    assert done.returncode == 0 and output.stat().st_size > 2000, done.stderr.decode()


def test_importing_needs_nothing_that_windows_lacks(tmp_path):
    (tmp_path / "plantas.csv").write_text("Planta;Altura (m);Peso (kN)\nPlanta 1;3;2500\n")
    done = altered(WITHOUT_POSIX, "import_storeys", tmp_path / "plantas.csv")
    assert done.returncode == 0 and b"2500" in done.stdout, done.stderr.decode()


def test_on_windows_serve_says_what_to_use():
    pretending = "from django.core.management.base import BaseCommand\nBaseCommand.check = lambda *_, **__: setattr(sys, 'platform', 'win32')"
    message = refused(altered(WITHOUT_POSIX + pretending, "serve"))
    assert "WSL" in message and "Docker Desktop" in message


def aged(path, hours):
    path.touch()
    os.utime(path, (then := path.stat().st_mtime - 3600 * hours, then))
    return path


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(("hours", "due"), [(23.9, False), (24.1, True)])
def test_a_scheduled_backup_keeps_the_newest_and_what_is_not_its_own(tmp_path, hours, due):
    own = [aged(tmp_path / f"sismoweb-auto-2020010{day}-000000Z.zip", hours + 24 * (3 - day)) for day in (1, 2, 3)]
    foreign = aged(tmp_path / "sismoweb-2019-01-01.zip", 9999)
    Schedule(tmp_path, 24, 2).run_if_due()
    assert [path.exists() for path in [*own, foreign]] == [not due, not due, True, True]
    assert len(list(tmp_path.iterdir())) == (3 if due else 4) and Event.objects.exists() == due


@pytest.mark.django_db(transaction=True)
def test_the_administrators_page_shows_a_failed_backup_until_a_good_one(tmp_path, admin, owner, settings):
    assert owner.get("/servidor/").status_code == 403 and "No consta ninguna copia" in admin.get("/servidor/").text
    settings.BACKUPS = Schedule(tmp_path / "desmontada", 24, 2)
    settings.BACKUPS.run_if_due()
    assert "falló" in admin.get("/servidor/").text
    settings.BACKUPS.folder.mkdir()
    settings.BACKUPS.run_if_due()
    page = admin.get("/servidor/").text
    assert "falló" not in page and "sismoweb-auto-" in page and re.search(r"Copias: <b>[\d,]+\s[MGT]B", page)
