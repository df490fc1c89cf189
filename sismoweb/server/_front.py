"""The process that talks to browsers. It reads each request whole, and does the waiting for jobs.

So a web worker is never held by an idle socket, a slow upload or download, or a calculation.
"""

import http.client
import logging
import socket
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from string import punctuation
from typing import Any, BinaryIO, NamedTuple
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIEnvironment
from wsgiref.util import is_hop_by_hop

from django.db import Error, close_old_connections
from django.http import HttpResponse
from django.template.loader import render_to_string
from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask

from sismoweb import _waiting
from sismoweb.publishing.models import Job
from sismoweb.server._errors import problem
from sismoweb.server.middleware import MAX_REQUEST_BYTES

PEER_HEADER = "X-Sismoweb-Peer"
_THREADS, _CONNECTIONS, _IDLE_S = 200, 900, 60
_WORKER_WAIT_S, _ANSWER_WAIT_S, _POLL_S = 30, 300, 0.03


class _Answer(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: bytes

    @classmethod
    def of(cls, response: HttpResponse) -> "_Answer":
        return cls(f"{response.status_code} {response.reason_phrase}", list(response.items()), response.content)

    def values(self, name: str) -> list[str]:
        return [value for key, value in self.headers if key.lower() == name.lower()]


class _Workers(http.client.HTTPConnection):
    def __init__(self, path: str) -> None:
        super().__init__("workers", blocksize=1 << 16)
        self.path = path

    def connect(self) -> None:
        """They may be starting."""
        deadline = time.monotonic() + _WORKER_WAIT_S
        self.sock = socket.socket(socket.AF_UNIX)
        while self.sock.connect_ex(self.path) and time.monotonic() < deadline:
            time.sleep(0.05)
        self.sock.settimeout(_ANSWER_WAIT_S)


class _Watcher(threading.Thread):
    """One query for all who wait."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self._waiting: dict[threading.Event, int] = {}
        self._wanted = threading.Event()

    def wait(self, job_id: int, patience_s: float, is_gone: Callable[[], bool]) -> None:
        ended, deadline = threading.Event(), time.monotonic() + patience_s
        self._waiting[ended] = job_id
        self._wanted.set()
        while (left := deadline - time.monotonic()) > 0 and not is_gone() and not ended.wait(min(left, 1)):
            pass
        del self._waiting[ended]

    def run(self) -> None:
        while self._wanted.wait():
            self._wanted.clear()
            close_old_connections()
            while waiting := self._waiting.copy():
                jobs = Job.objects.filter(pk__in=waiting.values(), state__in=Job.OPEN).values_list("pk", flat=True)
                try:
                    unfinished = set(jobs)
                except Error:  # A web worker will meet it too, and say what it is.
                    unfinished = set()
                    close_old_connections()
                for ended, job_id in waiting.items():
                    if job_id not in unfinished:
                        ended.set()
                time.sleep(_POLL_S)


class _Front:
    def __init__(self, workers_path: str, ring: Callable[[], None]) -> None:
        self._path, self._ring, self._watcher = workers_path, ring, _Watcher()
        self._watcher.start()

    def _ask(self, method: str, url: str, headers: dict[str, str], body: BinaryIO | None = None) -> _Answer:
        """A worker may die at any moment, and only what changes nothing can be asked again."""
        for _ in range(3 if method in ("GET", "HEAD") else 1):
            workers = _Workers(self._path)
            with suppress(OSError, http.client.HTTPException):
                try:
                    with suppress(BrokenPipeError, ConnectionResetError):  # It can refuse without reading it all.
                        workers.request(method, url, body, headers)
                    reply = workers.getresponse()
                    kept = [(name, value) for name, value in reply.getheaders() if not is_hop_by_hop(name)]
                    return _Answer(f"{reply.status} {reply.reason}", kept, reply.read())
                finally:
                    workers.close()
        text = "Puede que no se haya hecho lo que pedía: compruébelo y vuelva a intentarlo."
        return _Answer.of(problem(502, "El servidor se ha interrumpido", text))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        sent = {key[5:].replace("_", "-").title(): value for key, value in environ.items() if key.startswith("HTTP_")}
        headers = {name: value for name, value in sent.items() if not is_hop_by_hop(name) and name != "Expect"}
        headers[PEER_HEADER] = environ["REMOTE_ADDR"].replace("localhost", "127.0.0.1")
        length = environ.get("CONTENT_LENGTH") or "0"
        content = {"Content-Length": length, "Content-Type": environ.get("CONTENT_TYPE", "")}
        method, url = environ["REQUEST_METHOD"], quote(environ["REQUEST_URI"], punctuation, "latin-1")
        answer = self._ask(method, url, headers | content, environ["wsgi.input"] if int(length) else None)
        if asked := answer.values(_waiting.HEADER):
            wait, cookies = _waiting.Wait.parse(asked[0]), answer.values("Set-Cookie")
            self._ring()
            self._watcher.wait(wait.job_id, wait.patience_s, environ["waitress.client_disconnected"])
            answer = self._ask("HEAD" if method == "HEAD" else "GET", wait.url, headers)
            answer.headers[:0] = [("Set-Cookie", cookie) for cookie in cookies]
        start_response(answer.status, answer.headers)
        return [answer.body]


class _Refusal(ErrorTask):
    request: Any

    def execute(self) -> None:
        if self.request.error.code != 413:
            return super().execute()
        page = render_to_string("413.html").encode()
        self.status, self.content_length = "413 Content Too Large", len(page)
        self.response_headers = [("Content-Type", "text/html; charset=utf-8")]
        self.set_close_on_finish()
        return self.write(page)


class _Channel(HTTPChannel):
    error_task_class = _Refusal


def run(listener: socket.socket, workers_path: str, ring: Callable[[], None]) -> None:
    """`ring` wakes the queue."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server: Any = create_server(
        _Front(workers_path, ring),
        sockets=[listener],
        threads=_THREADS,
        connection_limit=_CONNECTIONS,
        channel_timeout=_IDLE_S,
        channel_request_lookahead=1,
        max_request_body_size=MAX_REQUEST_BYTES + 1,
        asyncore_use_poll=True,
        recv_bytes=1 << 16,
        # Django decides whom to believe.
        clear_untrusted_proxy_headers=False,
        ident=None,
    )
    server.channel_class = _Channel
    server.run()
