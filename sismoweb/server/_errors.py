"""Error pages that name their cause. A page that keeps its form reads the same words from a header."""

import logging
import sys

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from calc.prose import clipped
from sismoweb._outages import outage, with_cause


def problem(status: int, title: str, text: str) -> HttpResponse:
    """It needs no database."""
    page = render_to_string("problem.html", {"title": title, "text": text})
    return with_cause(HttpResponse(page, status=status), f"{title}. {text}")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not isinstance(exception, DisallowedHost):
        return problem(400, "Petición no válida", "El servidor no ha podido leerla.")
    host = clipped(request.META.get("HTTP_HOST", ""), 100)
    text = f"Quien lo administre debe añadir «{host}» a SISMOWEB_ALLOWED_HOSTS"
    text += "." if settings.SHARE else ", o arrancarlo con --share para la red de la oficina."
    logging.getLogger("sismoweb").warning("Nombre rechazado: %r. Si es suyo, añádalo a SISMOWEB_ALLOWED_HOSTS.", host)
    return problem(400, "El servidor no atiende con ese nombre", text)


def server_error(request: HttpRequest) -> HttpResponse:
    if cause := outage(sys.exception()):
        text = "No se ha hecho lo que pedía, y lo guardado sigue intacto. Avise a quien administre el servidor y vuelva a intentarlo."
        return problem(503, cause, text)
    text = "Es un error del programa, no suyo. Lo guardado sigue intacto. Si se repite, avise a quien administre el servidor."
    return problem(500, "Algo ha fallado", text)


def refused_form(request: HttpRequest, reason: str) -> HttpResponse:
    if not reason.startswith(("Origin checking", "Referer checking")):
        return problem(
            403, "El formulario ha caducado", "Vuelva atrás, donde seguirá lo que escribió, y envíelo de nuevo."
        )
    origin = clipped(request.headers.get("Origin", ""), 100)
    if "://" not in origin:
        text = "El navegador no dice de qué página viene el formulario. Revise sus extensiones de privacidad."
    elif origin.startswith("https:") and not request.is_secure():
        text = f"Viene de «{origin}». Tras un proxy HTTPS, quien lo administre debe poner SISMOWEB_HTTPS=1 y enviar X-Forwarded-Proto."
    else:
        text = f"Si «{origin}» es la dirección de este servidor, quien lo administre debe añadirla entera a SISMOWEB_ALLOWED_HOSTS."
    return problem(403, "El formulario viene de otra dirección", text)
