"""A backup is a zip with a manifest and one file of JSON lines a table, so it suits either database.

The manifest names the migrations that the data had. Restoring takes the database to that state, loads
the rows through the models as they then were, and migrates forward: an old backup opens in any later
version.
"""

import base64
import json
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model
from django.utils import timezone

from sismoweb import __version__

FORMAT = "sismoweb-backup/1"
_MANIFEST = "manifest.json"
_APPS = ("accounts", "projects", "publishing")
# Made again on demand.
_TRANSIENT = ("publishing.draft", "publishing.job")
_BULKY = ("publishing.revision", "projects.record")

Node = tuple[str, str]


class BackupError(Exception):
    """The message is for the user."""


def _applied() -> list[Node]:
    return sorted(node for node in MigrationExecutor(connection).loader.applied_migrations if node[0] in _APPS)


def _models(nodes: list[Node]) -> dict[str, type[Model]]:
    apps = MigrationExecutor(connection).loader.project_state(nodes).apps
    return {model._meta.label_lower: model for model in apps.get_models() if model._meta.app_label in _APPS}


def _batch_size(label: str) -> int:
    return 1 if label in _BULKY else 200


def _encoded(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat()
    assert isinstance(value, bytes | memoryview)
    return base64.b64encode(value).decode()


@contextmanager
def _one_instant() -> Iterator[None]:
    """Every read inside sees the same committed state, and no writer is kept waiting."""
    connection.ensure_connection()
    mode = getattr(connection, "transaction_mode", None)
    connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
    try:
        with transaction.atomic(durable=True), connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    finally:
        connection.transaction_mode = mode  # type: ignore[attr-defined]


def _dump(archive: zipfile.ZipFile) -> dict[str, int]:
    nodes, counts = _applied(), {}
    if not nodes:
        raise BackupError("La base de datos está vacía. Compruebe SISMOWEB_DATA_DIR o DATABASE_URL.")
    for label, model in _models(nodes).items():
        if label not in _TRANSIENT:
            counts[label] = 0
            with archive.open(f"{label}.jsonl", "w", force_zip64=True) as file:
                for row in model._base_manager.order_by("pk").values().iterator(_batch_size(label)):
                    file.write(json.dumps(row, default=_encoded).encode() + b"\n")
                    counts[label] += 1
    manifest = {
        "format": FORMAT,
        "program": __version__,
        "made_at": timezone.now().isoformat(),
        "migrations": nodes,
        "rows": counts,
    }
    archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return counts


def write_backup(path: Path) -> dict[str, int]:
    """Rows a table. The file appears whole or not at all, readable by its owner alone."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.touch(mode=0o600)
        with partial.open("wb") as file:
            with _one_instant(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                counts = _dump(archive)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise BackupError(f"No se puede escribir «{path}»: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)
    return counts


def _manifest(archive: zipfile.ZipFile) -> tuple[list[Node], dict[str, int]]:
    manifest = json.loads(archive.read(_MANIFEST))
    nodes = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] != FORMAT or not set(nodes) <= set(MigrationExecutor(connection).loader.graph.nodes):
        raise BackupError(f"La copia es de Sismoweb {manifest['program']}, más reciente que este. Actualícelo primero.")
    if archive.testzip() or any(f"{label}.jsonl" not in archive.namelist() for label in manifest["rows"]):
        raise zipfile.BadZipFile
    return nodes, manifest["rows"]


def _wipe() -> None:
    """Sessions go too: their user ids would now mean other people."""
    tables = [
        t
        for t in connection.introspection.table_names()
        if t.startswith((*_APPS, "django_session", "django_tasks", "axes"))
    ]
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables))


def _load(archive: zipfile.ZipFile, nodes: list[Node], counts: dict[str, int]) -> None:
    models = _models(nodes)
    for label, count in counts.items():
        model = models[label]
        fields = {field.attname: field for field in model._meta.concrete_fields}
        with archive.open(f"{label}.jsonl") as file:
            rows: Iterator[dict[str, Any]] = map(json.loads, file)
            while batch := list(islice(rows, _batch_size(label))):
                model._base_manager.bulk_create(
                    model(**{k: fields[k].to_python(v) for k, v in row.items()}) for row in batch
                )
        if model._base_manager.count() != count:
            raise zipfile.BadZipFile
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _restore(archive: zipfile.ZipFile, overwrite: bool) -> dict[str, int]:
    nodes, counts = _manifest(archive)
    call_command("migrate", verbosity=0, interactive=False)
    if not overwrite and any(model._base_manager.exists() for model in _models(_applied()).values()):
        raise BackupError("La base de datos ya tiene datos. Para sustituirlos por los de la copia, añada --force.")
    if nodes != _applied():
        _wipe()
        last: dict[str, str | None] = dict.fromkeys(_APPS) | dict(nodes)
        for target in last.items():
            MigrationExecutor(connection).migrate([target])
    try:
        with transaction.atomic():
            _wipe()
            _load(archive, nodes, counts)
    finally:
        call_command("migrate", verbosity=0, interactive=False)
    return counts


def restore_backup(path: Path, *, overwrite: bool) -> dict[str, int]:
    """The whole archive is checked before the database is touched."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _restore(archive, overwrite)
    except OSError as error:
        raise BackupError(f"No se puede leer «{path}»: {error.strerror}.") from None
    except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, TypeError, EOFError):
        raise BackupError(f"«{path}» está dañado o no es una copia de Sismoweb.") from None
    except DatabaseError as error:
        raise BackupError(f"La base de datos no ha aceptado la copia: {error}") from None


def summary(counts: dict[str, int]) -> str:
    tables = {"personas": "accounts.user", "proyectos": "projects.project", "revisiones": "publishing.revision"}
    return ", ".join(f"{word}: {counts.get(label, 0)}" for word, label in tables.items())
