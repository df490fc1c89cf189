"""Settings of the web workers. They are processes, so that one's calculation never slows another."""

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
# It accepts only when free, where the threaded one queues requests behind its own. The front keeps slow clients off it.
worker_class = "sync"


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
