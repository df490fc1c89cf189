from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from sismoweb.server._schedule import back_up
from sismoweb.server.backups import BackupError


class Command(BaseCommand):
    help = "Escribe una copia de seguridad coherente, también con el servidor en marcha."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            self.stdout.write(f"Copia escrita en {file} ({back_up(Path(file))}).")
        except BackupError as error:
            raise CommandError(error, returncode=2) from None
