from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse

from sismoweb.web import is_htmx


class LoginRequired(LoginRequiredMiddleware):
    """Answers htmx with 401, so that the page asks for the password in place and keeps its form."""

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        return HttpResponse(status=401) if is_htmx(request) else super().handle_no_permission(request, view_func)
