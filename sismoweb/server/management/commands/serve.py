import os
import signal
import socket
import sys
import tempfile
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand
from django.db import connection

from calc.numbers import NumberError, brief, parse
from sismoweb._outages import data_folder
from sismoweb.accounts import first_run
from sismoweb.server import _starting
from sismoweb.server._schedule import Schedule

_ON_WINDOWS = (
    "El servidor no funciona directamente en Windows: arránquelo en WSL o con Docker Desktop, como explica"
    " docs/server.md. Las órdenes «memoria» e «import_storeys» no lo necesitan."
)


def _variable(name: str, default: str | None = None) -> str | None:
    return os.environ.get(f"SISMOWEB_{name}") or default


def _hours(text: str) -> float:
    try:
        return parse(text)
    except NumberError as error:
        raise ArgumentTypeError(error) from None


class Command(BaseCommand):
    help = "Actualiza la base de datos y arranca el servidor con su cola de trabajos."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--bind", default=_variable("BIND", "127.0.0.1:8000"), help="dirección:puerto")
        add("--workers", type=int, default=_variable("WORKERS", "4"), help="procesos web")
        add("--share", action="store_true", default=settings.SHARE, help="atiende a la red de la oficina")
        add("--backups", type=Path, default=_variable("BACKUP_DIR"), help="carpeta de las copias automáticas")
        add("--every", type=_hours, default=_variable("BACKUP_HOURS", "24"), help="horas entre copias")
        add("--keep", type=int, default=_variable("BACKUP_KEEP", "14"), help="copias que se conservan")

    def handle(self, *args: Any, bind: str, workers: int, share: bool, backups: Path | None, **options: Any) -> None:
        if sys.platform == "win32":
            raise _starting.refusal(_ON_WINDOWS)
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        for name, value in (("workers", workers), ("every", options["every"]), ("keep", options["keep"])):
            if not value > 0:
                raise _starting.refusal(f"--{name}: debe ser mayor que cero.")
        _starting.check_data()
        if backups:
            _starting.check_folder(backups := Path(backups).resolve(), "la carpeta de las copias", "--backups")
        settings.BACKUPS = Schedule(backups, options["every"], options["keep"]) if backups else None
        with _starting.listen(bind, share=share) as listener:
            _starting.migrate()
            self._greet(listener, share)
            connection.close()
            self._serve(listener, workers)

    def _serve(self, listener: socket.socket, workers: int) -> None:
        from sismoweb.server._processes import supervise
        from sismoweb.server._services import services

        with tempfile.TemporaryDirectory(prefix="sismoweb-") as folder:
            supervise(services(listener, folder, workers, settings.BACKUPS))

    def _greet(self, listener: socket.socket, share: bool) -> None:
        host, port = ("localhost", 80) if listener.family == socket.AF_UNIX else listener.getsockname()[:2]
        everywhere = host in ("0.0.0.0", "::")
        own = "127.0.0.1" if everywhere else f"[{host}]" if ":" in host else host
        secure = getattr(settings, "SECURE_SSL_REDIRECT", False)
        address = f"https://{settings.ALLOWED_HOSTS[0]}" if secure else f"http://{own}:{port}"
        self.stdout.write(f"Sismoweb atiende en {address}/")
        self.stdout.write(f"Datos: {data_folder() if connection.vendor == 'sqlite' else 'en PostgreSQL'}")
        plan = settings.BACKUPS
        backups = f"cada {brief(plan.hours)} h, en {plan.folder}" if plan else "ninguna; pídalas con --backups CARPETA"
        self.stdout.write(f"Copias automáticas: {backups}")
        if share:
            self._share(_starting.network_addresses() if everywhere else [own], port)
        if first_run.is_pending():
            self.stdout.write(
                f"Para crear la cuenta de administración, abra:\n\n    {address}/instalar/?codigo={first_run.setup_code()}\n"
            )
        self.stdout.flush()

    def _share(self, addresses: list[str], port: int) -> None:
        names = _starting.machine_names()
        settings.SHARE = True
        settings.ALLOWED_HOSTS += [*addresses, *names]
        links = "".join(f"    http://{host}:{port}/\n" for host in addresses or names[:1])
        self.stdout.write(
            f"Dé a sus compañeros esta dirección:\n\n{links}\nVa sin cifrar: úsela solo en la red de la oficina."
        )
