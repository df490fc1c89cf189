from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

# The largest thing that anyone may upload is a 40 MB PDF.
MAX_REQUEST_BYTES = 41 * 1024 * 1024

Handler = Callable[[HttpRequest], HttpResponse]


def limit_uploads(get_response: Handler) -> Handler:
    """Refuses by the declared length, before any of the body is read."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if not length.isdecimal() or int(length) > MAX_REQUEST_BYTES:
            return HttpResponse(render_to_string("413.html"), status=413)
        return get_response(request)

    return middleware
