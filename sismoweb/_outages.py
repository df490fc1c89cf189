"""Failures that are the machine's and not the program's, told in words."""

import errno
import shutil
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from django.conf import settings
from django.db import InterfaceError, InternalError, OperationalError, connection
from django.http import HttpResponse

DISK_FULL = "El disco del servidor está lleno"
# Under this, the next PDF may not fit.
LEAST_FREE_BYTES = 20 * 1024 * 1024

_BY_WORDS = {
    "is full": DISK_FULL,
    "no space left": DISK_FULL,
    "readonly": "La base de datos no admite escritura",
    "read-only": "La base de datos no admite escritura",
    "is locked": "La base de datos está ocupada",
    "i/o error": "El disco del servidor no deja leer o escribir",
    "unable to open": "No se puede abrir la base de datos",
}


def data_folder() -> Path:
    """That of the SQLite file, if there is one."""
    return Path(connection.settings_dict["NAME"]).parent if connection.vendor == "sqlite" else settings.DATA_DIR


def free_bytes(folder: Path) -> int | None:
    with suppress(OSError):
        return shutil.disk_usage(folder).free
    return None


def is_disk_full() -> bool:
    free = free_bytes(data_folder()) if connection.vendor == "sqlite" else None
    return free is not None and free < LEAST_FREE_BYTES


def outage(error: BaseException | None) -> str:
    """The cause, with no full stop; empty for a fault of the program."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return DISK_FULL
    if not isinstance(error, OperationalError | InterfaceError | InternalError):
        return ""
    if is_disk_full():
        return DISK_FULL
    unknown = "" if connection.vendor == "sqlite" else "La base de datos está parada o no responde"
    return next((cause for words, cause in _BY_WORDS.items() if words in str(error).lower()), unknown)


def with_cause(response: HttpResponse, cause: str) -> HttpResponse:
    """For a page that keeps its form, and shows these words in place of the answer."""
    response["X-Sismoweb-Cause"] = quote(cause)
    return response
