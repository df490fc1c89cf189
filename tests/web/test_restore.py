"""A restore is whole or changes nothing. Real processes; PostgreSQL where TEST_DATABASE_URL names one."""

import base64
import json
import os
import shutil
import signal
import sqlite3
import time
import uuid
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from tests.support import manage
from tools.servers import ROOT, new_database

STORED = Path(__file__).with_name("stored") / "backup-0.1.0.zip"
POSTGRES = os.environ.get("TEST_DATABASE_URL")
UNCHANGED = "La base de datos sigue como estaba."
ADD_PROJECT = "Project.objects.create(name='Posterior', owner=User.objects.get())"

LATER_MIGRATION = """
from django.db import migrations, models

def forwards(apps, editor):
    Project, Member = apps.get_model("projects", "Project"), apps.get_model("projects", "Member")
    {}

class Migration(migrations.Migration):
    atomic = {}
    dependencies = [("projects", "{}")]
    operations = [
        migrations.AddField("storey", "later", models.IntegerField(default=7)),
        migrations.RunPython(forwards),
        {}
    ]
"""
AT_STATEMENT = """
import os, pathlib, time
from django.db.backends.signals import connection_created

def watch(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith({!r}):
        {}
    return result

connection_created.connect(lambda connection, **_: connection.execute_wrappers.insert(0, watch), weak=False)
"""


def query(database, sql):
    if url := database.get("DATABASE_URL"):
        with psycopg.connect(url) as connection:
            return connection.execute(sql).fetchall()
    with closing(sqlite3.connect(Path(database["SISMOWEB_DATA_DIR"], "sismoweb.sqlite3"))) as connection:
        return connection.execute(sql).fetchall()


def contents(database):
    """The schema, every row, and the next ids."""
    if "DATABASE_URL" in database:
        columns = "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public'"
        # A rollback leaves a harmless gap in the ids of Django's list of migrations.
        ids = "SELECT sequencename, last_value FROM pg_sequences WHERE sequencename <> 'django_migrations_id_seq'"
        schema = query(database, columns) + query(database, ids)
        tables = query(database, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    else:
        schema = query(database, "SELECT name, sql FROM sqlite_master")
        tables = query(database, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return {"": set(schema)} | {name: sorted(map(repr, query(database, f"SELECT * FROM {name}"))) for (name,) in tables}


def succeed(*arguments, **variables):
    done = manage(*arguments, **variables)
    assert done.returncode == 0, done.stderr.decode()


def refusal(*arguments, **variables):
    done = manage("restore", *arguments, **variables)
    assert done.returncode == 2 and b"Traceback" not in done.stderr, done.stderr.decode()
    return done.stderr.decode()


def archive(folder, *changes):
    """The stored backup, after each `change(manifest, tables)`."""
    with zipfile.ZipFile(STORED) as stored:
        manifest = json.loads(stored.read("manifest.json"))
        tables = {t: list(map(json.loads, stored.read(f"{t}.jsonl").splitlines())) for t in manifest["rows"]}
    for change in changes:
        change(manifest, tables)
    with zipfile.ZipFile(folder / "copy.zip", "w") as copy:
        copy.writestr("manifest.json", json.dumps(manifest))
        for label, rows in tables.items():
            copy.writestr(f"{label}.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
    return folder / "copy.zip"


def only_accounts(manifest, tables):
    manifest["migrations"] = [node for node in manifest["migrations"] if node[0] == "accounts"]
    manifest["rows"] = {label: count for label, count in manifest["rows"].items() if label.startswith("accounts.")}


def bulky(manifest, tables):
    """More than SQLite's cache, so that uncommitted pages reach the disk."""
    tables["publishing.revision"][0]["pdf"] = base64.b64encode(bytes(6_000_000)).decode()


def cell(label, **values):
    return lambda manifest, tables: tables[label][-1].update(values)


def with_settings(folder, text):
    (folder / "altered.py").write_text(f"from sismoweb.settings import *\n{text}")
    return {"DJANGO_SETTINGS_MODULE": "altered", "PYTHONPATH": str(folder)}


def with_migration(folder, code, then="", atomic=True):
    """Variables for a later Sismoweb, with one more migration, which cannot be reversed."""
    later = shutil.copytree(ROOT / "sismoweb/projects/migrations", folder / "later")
    last = max(later.glob("0*.py")).stem
    (later / "9999_later.py").write_text(LATER_MIGRATION.format(code, atomic, last, then))
    return with_settings(folder, "MIGRATION_MODULES = {'projects': 'later'}")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    database = {"SISMOWEB_DATA_DIR": str(tmp_path_factory.mktemp("original"))} | new_database()
    succeed("restore", STORED, **database)
    session = "Session.objects.create(session_key='k', expire_date='2100-01-01T00:00Z')"
    succeed("shell", "-c", f"{ADD_PROJECT}; {session}", **database)
    return database


@pytest.fixture
def live(original, tmp_path):
    """Three projects, a revision and a session: one project more than the stored backup."""
    database = original | {"SISMOWEB_DATA_DIR": str(shutil.copytree(original["SISMOWEB_DATA_DIR"], tmp_path / "data"))}
    if POSTGRES:
        server, _, template = original["DATABASE_URL"].rpartition("/")
        name = f"sismoweb_{uuid.uuid4().hex}"
        with psycopg.connect(POSTGRES, autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        database["DATABASE_URL"] = f"{server}/{name}"
    return database


BAD_ARCHIVES = {
    "bad value": ("accounts.user", only_accounts, cell("accounts.user", date_joined="ayer")),
    "null": ("accounts.user", only_accounts, cell("accounts.user", username=None)),
    "missing column": ("accounts.user", only_accounts, lambda _, tables: tables["accounts.user"][0].pop("password")),
    "wrong count": ("accounts.user", only_accounts, lambda _, tables: tables["accounts.user"].clear()),
    "missing table": ("dañado", lambda manifest, _: manifest["rows"].pop("publishing.revision")),
    "no migrations": ("dañado", lambda manifest, _: manifest.update(migrations=[], rows={})),
    "broken foreign key": ("otra que no existe", cell("publishing.revision", project_id=99)),
}


@pytest.mark.parametrize("fault", BAD_ARCHIVES)
def test_a_bad_archive_changes_nothing(fault, live, tmp_path):
    words, *changes = BAD_ARCHIVES[fault]
    before = contents(live)
    message = refusal(archive(tmp_path, *changes), "--force", **live)
    assert contents(live) == before
    assert words in message and UNCHANGED in message and "argon2" not in message


@pytest.mark.parametrize(
    ("code", "changes"),
    [("raise KeyError('x')", [only_accounts]), ("Member.objects.create(project_id=99, user_id=1, role=1)", [])],
    ids=["raises", "breaks a foreign key"],
)
def test_a_failing_migration_changes_nothing(code, changes, live, tmp_path):
    # Fails on the archive's rows alone, not on the live ones.
    later = with_migration(tmp_path, f"if Project.objects.count() != 3: {code}")
    before = contents(live)
    message = refusal(archive(tmp_path, *changes), "--force", **live | later)
    assert contents(live) == before
    assert "a esta versión" in message and UNCHANGED in message


@pytest.mark.parametrize("moment", ["loading", "migrating"])
def test_a_kill_changes_nothing_and_leaves_no_files(moment, live, tmp_path):
    kill, before = "import os; os.kill(os.getpid(), 9)", contents(live)
    if moment == "loading":
        path = archive(tmp_path, only_accounts)
        fatal = with_settings(tmp_path, AT_STATEMENT.format('INSERT INTO "accounts_user"', kill))
    else:
        path = archive(tmp_path, bulky)
        fatal = with_migration(tmp_path, f"if Project.objects.count() == 2: {kill}")
    files = set(Path(live["SISMOWEB_DATA_DIR"]).iterdir())
    killed = manage("restore", path, "--force", TMPDIR=live["SISMOWEB_DATA_DIR"], **live | fatal)
    assert killed.returncode == -signal.SIGKILL
    assert contents(live) == before
    assert set(Path(live["SISMOWEB_DATA_DIR"]).iterdir()) == files
    succeed("shell", "-c", ADD_PROJECT, **live)


@pytest.mark.skipif(bool(POSTGRES), reason="the limit does not reach PostgreSQL's files")
def test_a_full_disk_changes_nothing(live, tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, 2_000_000))"
    before = contents(live)
    message = refusal(archive(tmp_path, bulky), "--force", **live | with_settings(tmp_path, limit))
    assert contents(live) == before
    assert "espacio" in message and "dañado" not in message and UNCHANGED in message


def test_without_force_not_even_the_schema_changes(live, tmp_path):
    before = contents(live)
    assert "--force" in refusal(STORED, **live | with_migration(tmp_path, "pass"))
    assert contents(live) == before


def test_data_migrations_see_the_archives_rows_whichever_alias_they_use(live, tmp_path):
    code = (
        "[Member.objects.create(project=p, user_id=p.owner_id, role=1) for p in Project.objects.all()]; "
        "Member.objects.using(editor.connection.alias).update(role=2)"
    )
    then = 'migrations.AddField("member", "later", models.IntegerField(null=True))'
    later = with_migration(tmp_path, code, then, atomic=False)
    succeed("migrate", **live | later)
    succeed("restore", STORED, "--force", **live | later)
    assert query(live, "SELECT project_id, role, later FROM projects_member ORDER BY 1") == [(1, 2, None), (2, 2, None)]
    assert query(live, "SELECT later FROM projects_storey") == [(7,)] * 6
    assert query(live, "SELECT * FROM django_session") == []
    succeed("migrate", "--check", **live | later)


def test_a_backup_undoes_an_upgrade(live, tmp_path):
    schema = contents(live).keys()
    table = 'migrations.CreateModel("Later", [("id", models.AutoField(primary_key=True))])'
    succeed("migrate", **live | with_migration(tmp_path, "pass", table))
    succeed("restore", STORED, "--force", **live)
    succeed("shell", "-c", ADD_PROJECT, **live)
    assert query(live, "SELECT id FROM projects_project ORDER BY 1") == [(1,), (2,), (3,)]
    assert query(live, "SELECT * FROM django_migrations WHERE name = '9999_later'") == []
    assert contents(live).keys() == schema


@pytest.mark.skipif(not POSTGRES, reason="SQLite's readers wait for nobody")
def test_a_backup_begun_during_a_restore_is_not_empty(live, tmp_path):
    paused = tmp_path / "paused"
    pause = f"p = pathlib.Path({str(paused)!r}); p.touch()\n        while p.exists(): time.sleep(0.05)"
    slow = with_settings(tmp_path, AT_STATEMENT.format('INSERT INTO "accounts_user"', pause))
    waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    with ThreadPoolExecutor() as pool:
        try:
            restore = pool.submit(succeed, "restore", STORED, "--force", **live | slow)
            while not (paused.exists() or restore.done()):
                time.sleep(0.05)
            backup = pool.submit(manage, "backup", tmp_path / "during.zip", **live)
            while not (query(live, waiting) or backup.done()):
                time.sleep(0.05)
        finally:
            paused.unlink(missing_ok=True)
    restore.result()
    assert b"proyectos: 2, revisiones: 1" in backup.result().stdout
