"""What each of the server's processes does."""

import logging
import os
import resource
import secrets
import socket
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.synchronize import BoundedSemaphore
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.management import call_command
from django.db import Error, close_old_connections, connection
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult
from gunicorn.app.base import BaseApplication

from sismoweb._outages import outage
from sismoweb._waiting import FRONTED
from sismoweb.publishing import _upkeep, jobs
from sismoweb.server import _front, gunicorn_config
from sismoweb.server._processes import FORK, Service
from sismoweb.server._schedule import Schedule
from sismoweb.wsgi import application

# Each kind of job has a worker to itself, so none waits for another kind.
_QUEUES = (["live"], ["live", "default"], ["default"], ["default", "long"], ["long"])
_NICENESS = 10
_MOST_MEGABYTES = 300
_TEND_S, _PRUNE_S, _OUTAGE_S = 0.5, 600, 2
_PEER = f"HTTP_{_front.PEER_HEADER.upper().replace('-', '_')}"
_log = logging.getLogger("sismoweb")


def _fronted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    environ.update({FRONTED: True, "REMOTE_ADDR": environ.pop(_PEER, "")})
    return application(environ, start_response)


class _Web(BaseApplication):  # type: ignore[misc]
    def __init__(self, path: str, workers: int) -> None:
        self._own = {"bind": f"unix:{path}", "workers": workers, "loglevel": "warning"}
        super().__init__()

    def load_config(self) -> None:
        for name, value in (vars(gunicorn_config) | self._own).items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return _fronted


@contextmanager
def _outlasting_outages() -> Iterator[None]:
    try:
        yield
    except Error as error:
        _log.warning("%s: %s", outage(error) or "Base de datos", str(error).partition("\n")[0])
        connection.close()
        time.sleep(_OUTAGE_S)


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _run_one(queues: list[str]) -> None:
    Worker(
        queue_names=queues,
        excluded_queue_names=[],
        backend_name="default",
        worker_id=jobs._worker_name(os.getpid()),
        batch=True,
        max_tasks=1,
        interval=0,
        startup_delay=False,
    ).run()


def _work(queues: list[str], bell: BoundedSemaphore) -> None:
    """Polite, so that saving stays quick. It ends once it has grown, to give its memory back."""
    os.nice(_NICENESS)
    while _peak_megabytes() < _MOST_MEGABYTES:
        with _outlasting_outages():
            close_old_connections()
            # Looking first spares SQLite the write lock that claiming takes.
            if DBTaskResult.objects.ready().filter(queue_name__in=queues).exists():
                _run_one(queues)
            else:
                bell.acquire(timeout=0.5)


def _ring(bells: Sequence[BoundedSemaphore]) -> None:
    for bell in bells:
        with suppress(ValueError):
            bell.release()


def _prune() -> None:
    _upkeep.prune()
    call_command("clearsessions")


def _repeat(chore: Callable[[], None], every_s: float) -> None:
    while True:
        with _outlasting_outages():
            close_old_connections()
            chore()
        if every_s > _TEND_S:
            connection.close()
        time.sleep(every_s)


def services(listener: socket.socket, folder: str, workers: int, backups: Schedule | None) -> list[Service]:
    """`folder` is private to this run."""
    os.environ[jobs._NODE] = secrets.token_hex(8)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    gunicorn_config.when_ready(None)
    path, bells = f"{folder}/web", [FORK.BoundedSemaphore(1) for _ in _QUEUES]
    return [
        Service("web", lambda: _Web(path, workers).run()),
        Service("keeper", partial(_repeat, _upkeep.tend, _TEND_S)),
        Service("pruner", partial(_repeat, _prune, _PRUNE_S)),
        *(Service("queue", partial(_work, *pair)) for pair in zip(_QUEUES, bells, strict=True)),
        *([Service("backup", partial(_repeat, backups.run_if_due, backups.check_s))] if backups else []),
        Service("front", partial(_front.run, listener, path, partial(_ring, bells))),
    ]
