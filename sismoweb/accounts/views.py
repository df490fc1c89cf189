"""First run, logging in, and one's own account."""

from typing import Any

from django.contrib import auth, messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.db import transaction
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import ensure_csrf_cookie

from sismoweb.accounts import first_run
from sismoweb.accounts.forms import LoginForm, ProfileForm, SetupForm
from sismoweb.accounts.models import Office, User
from sismoweb.accounts.signals import examples_wanted
from sismoweb.web import go_to, is_htmx


def current_user(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def form_page(request: HttpRequest, form: BaseForm, title: str, intro: str = "", **extra: Any) -> HttpResponse:
    return render(request, "accounts/form.html", {"form": form, "title": title, "intro": intro, **extra})


def saved(request: HttpRequest, message: str, route: str) -> HttpResponse:
    messages.success(request, message)
    return go_to(request, reverse(route))


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    form = SetupForm(posted(request), initial={"code": request.GET.get("codigo", "")})
    if not first_run.is_pending():
        return redirect("login")
    if form.is_valid():
        with transaction.atomic():
            # The office row is the lock: of two who send the form at once, one makes the administrator.
            Office.objects.select_for_update().get_or_create(pk=1)
            if not first_run.is_pending():
                return redirect("login")
            form.instance.is_superuser = True
            user = form.save()
            if form.cleaned_data["examples"]:
                examples_wanted.send(None, user=user)
        auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
        return go_to(request, reverse("projects"))
    intro = "Cree la cuenta de quien administrará este servidor. Después podrá añadir al resto de la oficina."
    return form_page(request, form, "Le damos la bienvenida", intro, action="Crear la cuenta")


class _Login(auth_views.LoginView):
    """For htmx, the dialog that opens over a form whose login has expired."""

    form_class = LoginForm

    def get_template_names(self) -> list[str]:
        return ["accounts/login_again.html" if is_htmx(self.request) else "accounts/login.html"]

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        return HttpResponse(status=204, headers={"HX-Trigger": "logged-in"}) if is_htmx(self.request) else response


@login_not_required
@ensure_csrf_cookie
def login(request: HttpRequest) -> Any:
    return redirect("setup") if first_run.is_pending() else _Login.as_view()(request)


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    template = "accounts/login_again.html" if is_htmx(request) else "accounts/login.html"
    return render(request, template, {"locked": True}, status=429)


def profile(request: HttpRequest) -> HttpResponse:
    form = ProfileForm(posted(request), instance=User.objects.get(pk=current_user(request).pk))
    if form.is_valid():
        form.save()
        return saved(request, "Sus datos se han guardado.", "profile")
    link = {"url": reverse("password"), "label": "Cambiar la contraseña"}
    return form_page(
        request, form, "Mi cuenta", "Con estos datos se rellena el autor de sus proyectos nuevos.", link=link
    )


def password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(current_user(request), posted(request))
    if form.is_valid():
        auth.update_session_auth_hash(request, form.save())
        return saved(request, "La contraseña se ha cambiado.", "profile")
    return form_page(request, form, "Cambiar la contraseña")
