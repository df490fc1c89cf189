"""`make load`: fifty users, then workers killed as they write, then a save beside heavy work. Loopback only, and bounded."""

import hashlib
import json
import os
import random
import re
import signal
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from http.client import HTTPException

from tools.bench.buildings import framed, project_file
from tools.crowding import MISSED, crowded_save
from tools.servers import PASSWORD, Answer, Client, Server, form_fields, new_database, running

USERS, STOREYS = 50, 6
LOAD_S, KILLING_S = 60, 40
# Everyone shares each building with one other, so that saves collide.
PROJECTS = USERS // 2
OPEN_TO_EDIT = 2
WORKER_DIED = 502


class User:
    """Each save adds one to the weight of every storey, so a lost or torn save shows in the weights."""

    def __init__(self, number: int, servers: Sequence[Server], project: str) -> None:
        self.random, self.ports = random.Random(number), [server.port for server in servers]
        self.client, self.project = Client(self.ports[0]).log_in(f"u{number}"), project
        self.building = self.client.building_paths(project)[0]
        self.counts, self.seconds = Counter[str](), {"save": list[float](), "pdf": list[float]()}

    def ask(self, kind: str, send: Callable[[], Answer]) -> Answer | None:
        """Every request goes to a node at random."""
        self.client.port, start = self.random.choice(self.ports), time.perf_counter()
        self.counts["requests"] += 1
        try:
            answer = send()
        except (OSError, HTTPException):
            answer = None
        if answer is None or answer.status == WORKER_DIED:
            self.counts[f"cut {kind}"] += 1
            return None
        self.counts["5xx"] += answer.status >= 500
        self.seconds.get(kind, []).append(time.perf_counter() - start)
        return answer

    def save(self) -> None:
        page = self.ask("page", lambda: self.client.get(self.building))
        if page and (form := form_fields(page.text)):
            form["storeys.weight_kn"] = [str(int(weight) + 1) for weight in form["storeys.weight_kn"]]
            # Or two who add one at once would send the same form, and both be told that it is saved.
            form["remarks"] = [str(self.random.random())]
            answer = self.ask("save", lambda: self.client.post(self.building, form))
            self.counts[{200: "saves", 409: "conflicts"}.get(answer.status if answer else 0, "unanswered")] += 1

    def work(self, until: float, issuing: bool) -> None:
        while time.monotonic() < until:
            self.save()
            if self.random.random() < 0.15:
                if issuing:
                    self.ask("issue", lambda: self.client.post(f"{self.project}emitir/"))
                elif answer := self.ask("pdf", lambda: self.client.get(f"{self.building}memoria.pdf")):
                    self.counts["pdfs"] += answer.body.startswith(b"%PDF")
            time.sleep(self.random.uniform(0, 0.5))


def _audit(admin: Client, projects: Sequence[str]) -> Counter[str]:
    """Counts what is stored, and fails on anything half-written."""
    found = Counter[str]()
    for project in projects:
        weights = [
            storey["weight_kn"]
            for storey in json.loads(admin.get(f"{project}exportar/").body)["buildings"][0]["storeys"]
        ]
        saves = int(form_fields(admin.get(admin.building_paths(project)[0]).text)["version"][0]) - 1
        assert weights == [framed(STOREYS)["storeys"][0]["weight_kn"] + saves] * STOREYS, "a torn or lost save"
        found["saves"] += saves
        for number, digest in enumerate(
            re.findall(r"<code>(\w+)</code>", admin.get(f"{project}revisiones/").text)[::-1], 1
        ):
            pdf, source, results = (
                admin.get(f"{project}revisiones/{number}/{name}").body
                for name in ("memoria.pdf", "proyecto.json", "resultados.json")
            )
            frozen = [storey["weight_kn"] for storey in json.loads(source)["buildings"][0]["storeys"]]
            assert (
                hashlib.sha256(pdf).hexdigest() == digest
                and frozen == json.loads(results)["buildings"][0]["weights_kn"] == frozen[:1] * STOREYS
            )
            found["revisions"] += 1
    return found


def _kill_workers(servers: Sequence[Server], until: float) -> int:
    chooser, killed = random.Random(0), 0
    while time.monotonic() < until:
        time.sleep(chooser.uniform(0.3, 1.5))
        with suppress(ProcessLookupError, IndexError):
            server = chooser.choice(servers)
            os.kill(chooser.choice(server.web_workers() if killed % 3 else server.processes("queue")), signal.SIGKILL)
            killed += 1
    return killed


def trial(name: str, nodes: int, variables: dict[str, str]) -> str:
    with ExitStack() as stack, ThreadPoolExecutor(USERS) as pool:
        servers = [stack.enter_context(running(SISMOWEB_WORKERS=str(4 // nodes), **variables)) for _ in range(nodes)]
        admin = servers[0].administrator()
        projects = [admin.import_project(project_file(framed(STOREYS))) for _ in range(PROJECTS)]
        for project in projects:
            admin.post(f"{project}acceso/", {"owner": 1, "office_role": OPEN_TO_EDIT})
        for n in range(USERS):
            admin.post(
                "/personas/nueva/",
                {"username": f"u{n}", "full_name": f"Cuenta {n}", "password1": PASSWORD, "password2": PASSWORD},
            )
        users = [User(n, servers, projects[n % PROJECTS]) for n in range(USERS)]

        until = time.monotonic() + LOAD_S
        list(pool.map(lambda user: user.work(until, issuing=False), users))
        calm, stored = sum((user.counts for user in users), Counter[str]()), _audit(admin, projects)
        save_s, pdf_s = (statistics.median(s for user in users for s in user.seconds[kind]) for kind in ("save", "pdf"))
        print(
            f"| {name}, load | {calm['requests']} requests, {calm['saves']} saves, {calm['conflicts']} conflicts told, {calm['pdfs']} PDFs; "
            f"median save {save_s:.1f} s, PDF {pdf_s:.1f} s | {calm['5xx']} | {calm['saves'] - stored['saves']} |",
            flush=True,
        )
        assert not any(kind.startswith("cut") for kind in calm)
        assert not calm["5xx"] and not calm["unanswered"] and stored["saves"] == calm["saves"]

        until = time.monotonic() + KILLING_S
        working = [pool.submit(user.work, until, issuing=number < 4) for number, user in enumerate(users)]
        killed = _kill_workers(servers, until)
        for future in working:
            future.result()
        total, stored = sum((user.counts for user in users), Counter[str]()), _audit(admin, projects)
        print(
            f"| {name}, killing | {killed} workers killed, cutting {total['cut save']} saves and {total['cut issue']} issues; "
            f"{total['saves'] - calm['saves']} saves and {stored['revisions']} revisions stored whole | {total['5xx']} | {max(0, total['saves'] - stored['saves'])} |",
            flush=True,
        )
        # A save may be stored and its answer cut off, but never the other way round.
        assert not total["5xx"] and total["saves"] <= stored["saves"] <= total["saves"] + total["cut save"]
        return crowded_save(name, servers, admin, [user.client for user in users])


if __name__ == "__main__":
    print("| Trial | What happened | Other 5xx | Saves lost |\n|---|---|---|---|")
    rows = [trial("SQLite", 1, {})]
    if database := new_database():
        rows.append(trial("PostgreSQL, two nodes", 2, database))
    print("\n| Trial | Alone | Beside heavy work | Ratio | Meanwhile |\n|---|---|---|---|---|", *rows, sep="\n")
    sys.exit(any(MISSED in row for row in rows))
