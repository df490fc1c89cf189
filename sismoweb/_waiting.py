"""How a web worker asks the server's front to wait for a job in its place."""

import math
from typing import NamedTuple, Self

from django.http import HttpRequest, HttpResponse

# A key of the WSGI environment, which no client can set.
FRONTED = "sismoweb.fronted"
HEADER = "X-Sismoweb-Wait"


class Wait(NamedTuple):
    """When the job ends, or after `patience_s`, the front answers with what `url` then gives."""

    job_id: int
    patience_s: float
    url: str

    def response(self) -> HttpResponse:
        return HttpResponse(status=202, headers={HEADER: " ".join(map(str, self))})

    @classmethod
    def parse(cls, header: str) -> Self:
        job_id, patience_s, url = header.split()
        return cls(int(job_id), float(patience_s), url)


def can_wait(request: HttpRequest) -> bool:
    return FRONTED in request.META


def patience(request: HttpRequest, of_a_person_s: float) -> float:
    """A program wants its file however long it takes; a person would rather see progress."""
    in_a_browser = "HX-Request" in request.headers or "text/html" in request.headers.get("Accept", "")
    return of_a_person_s if in_a_browser else math.inf
