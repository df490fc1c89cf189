from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from sismoweb.server.backups import BackupError, restore_backup, summary


class Command(BaseCommand):
    help = "Carga una copia de seguridad en la base de datos configurada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--force", action="store_true", help="sustituye los datos que haya")

    def handle(self, *args: Any, file: Path, force: bool, **options: Any) -> None:
        try:
            self.stdout.write(f"Copia restaurada ({summary(restore_backup(Path(file), overwrite=force))}).")
        except BackupError as error:
            raise CommandError(error, returncode=2) from None
