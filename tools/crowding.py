"""How long a colleague's save takes, alone and while others do the heaviest things that the server allows."""

import itertools
import re
import socket
import statistics
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from urllib.parse import urlencode

from tools.bench.buildings import at_the_limits, framed, project_file
from tools.servers import Client, Server, form_fields

IDLE_SOCKETS, PDFS, MOST_RATIO = 20, 3, 3
ROUNDS, SAVES_A_ROUND = 2, 100
MISSED = "**missed**"


class Editor:
    """One person with one building open, on one node."""

    def __init__(self, client: Client, port: int, building: dict[str, object]) -> None:
        client.port, self.client, self.edits = port, client, itertools.count(1)
        self.path = client.building_paths(client.import_project(project_file(building)))[0]
        self.form = form_fields(client.get(self.path).text)

    def _edited(self) -> dict[str, list[str]]:
        self.form["planes.columns"][0] = f"{60 + next(self.edits) / 100:.2f}x60"
        return self.form

    def save(self) -> float:
        start = time.perf_counter()
        [version] = re.findall(r'data-saved="(\d+)"', self.client.post(self.path, self._edited()).text)
        self.form["version"] = [version]
        return time.perf_counter() - start

    def pdf(self) -> str:
        self.save()
        assert self.client.get(f"{self.path}memoria.pdf").body.startswith(b"%PDF")
        return "PDFs"

    def type(self) -> str:
        """As the page does for someone who never pauses: the next update leaves when the last is answered."""
        headers = {"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"}
        body = urlencode(self._edited(), doseq=True).encode()
        assert self.client.send("POST", f"{self.path}calcular/", body, headers).status in (200, 202)
        return "edits"


@contextmanager
def _heavy_work(ports: Sequence[int], typist: Editor, printers: Sequence[Editor], done: list[str]) -> Iterator[None]:
    stop = threading.Event()

    def repeat(work: Callable[[], str]) -> None:
        while not stop.is_set():
            done.append(work())

    with ExitStack() as stack, ThreadPoolExecutor(PDFS + 1) as pool:
        for n in range(IDLE_SOCKETS):
            stack.enter_context(socket.create_connection(("127.0.0.1", ports[n % len(ports)])))
        busy = [pool.submit(repeat, work) for work in (typist.type, *(printer.pdf for printer in printers))]
        try:
            time.sleep(2)
            yield
        finally:
            stop.set()
        for future in busy:
            future.result()


def _saves(colleague: Editor) -> Iterator[float]:
    for _ in range(SAVES_A_ROUND):
        yield colleague.save()
        time.sleep(0.2)


def crowded_save(name: str, servers: Sequence[Server], admin: Client, clients: Sequence[Client]) -> str:
    """A row of the table. Quiet and crowded rounds alternate, so that a drift of the machine falls on both."""
    ports = [server.port for server in servers]
    colleague, typist = Editor(clients[0], ports[0], framed(6)), Editor(clients[1], ports[0], at_the_limits())
    printers = [Editor(clients[2 + n], ports[n % len(ports)], framed(6)) for n in range(PDFS)]
    alone, crowded, done = list[float](), list[float](), list[str]()
    for _ in range(ROUNDS):
        while "No hay ninguno en marcha" not in admin.get("/servidor/").text:
            time.sleep(1)
        alone += _saves(colleague)
        with _heavy_work(ports, typist, printers, done):
            crowded += _saves(colleague)
    quiet, busy = (statistics.quantiles(times, n=20)[-1] * 1000 for times in (alone, crowded))
    ratio = f"{busy / quiet:.1f}" + f" {MISSED}" * (busy > MOST_RATIO * quiet)
    meanwhile = ", ".join(f"{count} {what}" for what, count in sorted(Counter(done).items()))
    return f"| {name} | {quiet:.0f} ms | {busy:.0f} ms | {ratio} | {meanwhile} |"
