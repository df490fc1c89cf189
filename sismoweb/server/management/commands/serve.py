import os
import signal
import subprocess
import sys
import time
from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from sismoweb.accounts import first_run

_QUEUE_WORKERS = 2
_MIGRATION_LOCK = 0x5153_4D4F


def _migrate() -> None:
    """Nodes that start together take turns. The lock ends with the connection."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    call_command("migrate", verbosity=0, interactive=False)
    call_command("clearsessions")


def _ignore_interrupt() -> None:
    """Ctrl+C reaches the children too, and one that is still starting would print a traceback. We stop them."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _queue_worker() -> subprocess.Popen[bytes]:
    # Restarted every few jobs to give its memory back, and polite, so that typing stays quick.
    command = [sys.executable, "-m", "sismoweb", "db_worker", "--no-reload", "--max-tasks", "20", "--verbosity", "0"]
    worker = subprocess.Popen(command, preexec_fn=_ignore_interrupt)
    with suppress(OSError):
        os.setpriority(os.PRIO_PROCESS, worker.pid, 10)
    return worker


class Command(BaseCommand):
    help = "Actualiza la base de datos y arranca el servidor con su cola de trabajos."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--bind", default=os.environ.get("SISMOWEB_BIND", "127.0.0.1:8000"), help="dirección:puerto"
        )
        parser.add_argument("--workers", type=int, default=os.environ.get("SISMOWEB_WORKERS", "4"), help="procesos web")

    def handle(self, *args: Any, bind: str, workers: int, **options: Any) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        _migrate()
        self._greet(bind)
        connection.close()
        options_of_web = [
            "--config",
            "python:sismoweb.server.gunicorn_config",
            "--bind",
            bind,
            "--workers",
            str(workers),
        ]
        web = subprocess.Popen(
            [sys.executable, "-m", "gunicorn", *options_of_web, "--log-level", "warning"], preexec_fn=_ignore_interrupt
        )
        queue = [_queue_worker() for _ in range(_QUEUE_WORKERS)]
        for name in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(name, lambda *_: web.terminate())
        while web.poll() is None:
            queue = [worker if worker.poll() is None else _queue_worker() for worker in queue]
            time.sleep(0.5)
        for worker in queue:
            worker.terminate()
        for worker in queue:
            with suppress(subprocess.TimeoutExpired):
                worker.wait(4)
            worker.kill()
        if web.returncode > 0:
            raise CommandError(f"El servidor web se ha detenido con un error. ¿Está {bind} en uso?")

    def _greet(self, bind: str) -> None:
        secure = getattr(settings, "SECURE_SSL_REDIRECT", False)
        address = f"https://{settings.ALLOWED_HOSTS[0]}" if secure else f"http://{bind.replace('0.0.0.0', '127.0.0.1')}"
        self.stdout.write(f"Sismoweb atiende en {address}/")
        if first_run.is_pending():
            self.stdout.write(
                f"Para crear la cuenta de administración, abra:\n\n    {address}/instalar/?codigo={first_run.setup_code()}\n"
            )
        self.stdout.flush()
