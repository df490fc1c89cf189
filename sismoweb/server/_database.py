"""The transactions and the changes of schema that backups need, on SQLite and on PostgreSQL."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

APPS = ("accounts", "projects", "publishing")
_OWN = tuple(f"{app}_" for app in APPS)
_CHANGES_SCHEMA = re.compile(r"(^|;)\s*(ALTER|CREATE|DROP|TRUNCATE)\s", re.IGNORECASE)

Node = tuple[str, str]


def _tables(prefixes: tuple[str, ...] = _OWN) -> list[str]:
    return [table for table in connection.introspection.table_names() if table.startswith(prefixes)]


def _quoted_tables() -> list[str]:
    return [connection.ops.quote_name(table) for table in _tables()]


@contextmanager
def one_instant() -> Iterator[None]:
    """Every read inside sees the same committed state, and no writer is kept waiting."""
    tables = ", ".join(_quoted_tables())
    mode = getattr(connection, "transaction_mode", None)
    connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
    try:
        with transaction.atomic(durable=True), connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                if tables:
                    # Waits for a restore: to a snapshot taken before it commits, its tables look empty.
                    cursor.execute(f"LOCK TABLE {tables} IN ACCESS SHARE MODE")
            yield
    finally:
        connection.transaction_mode = mode  # type: ignore[attr-defined]


def _settle_keys(execute: Callable[..., Any], sql: Any, *rest: Any) -> Any:
    """PostgreSQL alters no table with foreign keys still to check, and no commit comes between migrations here."""
    if connection.vendor == "postgresql" and _CHANGES_SCHEMA.search(str(sql)):
        connection.check_constraints()
    return execute(sql, *rest)


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """One transaction, inside which migrations can run."""
    try:
        # SQLite changes tables only with foreign keys off, and cannot switch them inside a transaction.
        connection.disable_constraint_checking()
        with transaction.atomic(durable=True), connection.execute_wrapper(_settle_keys):
            yield
            connection.check_constraints()
    finally:
        # The next connection has foreign keys on, and none of the savepoints that a failed migration leaves open.
        connection.close()


def has_rows() -> bool:
    """On PostgreSQL it also locks the tables, as SQLite's transaction does, so that the answer stays true."""
    with connection.cursor() as cursor:
        for table in _quoted_tables():
            if connection.vendor == "postgresql":
                cursor.execute(f"LOCK TABLE {table}")
            cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def _drop_tables() -> None:
    if tables := _quoted_tables():
        with connection.cursor() as cursor:
            # PostgreSQL wants tables that refer to each other in one statement; SQLite takes one at a time.
            for names in [", ".join(tables)] if connection.vendor == "postgresql" else tables:
                cursor.execute(f"DROP TABLE {names}")
    recorder = MigrationRecorder(connection)
    if recorder.has_table():
        recorder.migration_qs.filter(app__in=APPS).delete()


def start_again_at(nodes: list[Node]) -> None:
    """Empty tables, as those migrations left them. Only inside `all_or_nothing`.

    Tables are made anew even if the schema is the same: PostgreSQL does not roll back setting a sequence, so
    the old rows must keep theirs.
    """
    _drop_tables()
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    wanted = {step for node in nodes for step in graph.forwards_plan(node)}
    plan = [step for step in executor.migration_plan(graph.leaf_nodes()) if (step[0].app_label, step[0].name) in wanted]
    executor.migrate(nodes, plan)
    # Rows that a migration made are in the archive too. Sessions' user ids would now mean other people.
    emptied = _tables((*_OWN, "django_session", "django_tasks", "axes_"))
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), emptied))
