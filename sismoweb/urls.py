from django.urls import include, path

from sismoweb.server import _errors, views

urlpatterns = [
    path("", include("sismoweb.accounts.urls")),
    path("", include("sismoweb.projects.urls")),
    path("", include("sismoweb.publishing.urls")),
    path("ayuda/", views.guide, name="guide"),
    path("servidor/", views.status, name="server"),
    path("salud/", views.health, name="health"),
]
handler400 = _errors.bad_request
handler500 = _errors.server_error
