"""Gunicorn's settings. Workers are processes because WeasyPrint is not safe in threads."""

import gc
from typing import Any

wsgi_app = "sismoweb.wsgi:application"
preload_app = True
timeout = 120
graceful_timeout = 20
max_requests = 2000
max_requests_jitter = 200
control_socket_disable = True
# Behind HTTPS, Django alone decides whether to believe the proxy.
secure_scheme_headers: dict[str, str] = {}
# A browser opens connections before it needs them, and a sync worker would sit waiting on each.
# This worker keeps idle connections aside, and with one thread still runs one request at a time.
worker_class = "gthread"
threads = 1
keepalive = 0


def when_ready(server: Any) -> None:
    """Loads what every worker needs before they fork, so that they share it and start warm."""
    from django.urls import reverse

    import sismoweb.memoria.pdf  # noqa: F401
    from calc.hazard.search import search
    from sismoweb.publishing.drafts import program_fingerprint

    reverse("projects")
    search("lorca")
    program_fingerprint()
    gc.freeze()
