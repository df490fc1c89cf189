"""Backups that the server makes by itself, and the record of the last one."""

import logging
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from django.db import Error
from django.utils import timezone

from sismoweb.server.backups import BackupError, summary, write_backup
from sismoweb.server.models import Event

# Nothing else in the folder is ever removed.
_OWN = "sismoweb-auto-????????-??????Z.zip"
_RETRY_S = 600


def back_up(path: Path) -> str:
    """What it holds. Raises BackupError."""
    contents = summary(write_backup(path))
    # The database may be read-only, or older than this table; the backup stands all the same.
    with suppress(Error):
        Event.record(Event.Kind.BACKUP, f"{path.resolve()} ({contents})")
    return contents


@dataclass(frozen=True)
class Schedule:
    folder: Path
    hours: float
    keep: int

    @property
    def check_s(self) -> float:
        return min(_RETRY_S, self.hours * 360)

    def _stored(self) -> list[Path]:
        return sorted(self.folder.glob(_OWN))

    def run_if_due(self) -> None:
        """Due by the folder's own files, so a server that was off catches up. Old ones go only after a good one."""
        try:
            if any(0 <= time.time() - path.stat().st_mtime < self.hours * 3600 for path in self._stored()):
                return
            newest = self.folder / f"sismoweb-auto-{timezone.now():%Y%m%d-%H%M%S}Z.zip"
            back_up(newest)
            for path in [path for path in reversed(self._stored()) if path != newest][self.keep - 1 :]:
                path.unlink()
        except (BackupError, OSError) as error:
            cause = f"No se puede usar «{self.folder}»: {error.strerror}." if isinstance(error, OSError) else str(error)
            logging.getLogger("sismoweb").error("Copia de seguridad: %s", cause)
            Event.record(Event.Kind.FAILED_BACKUP, cause)
