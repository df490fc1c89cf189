from django.contrib.auth.views import LogoutView
from django.urls import path

from sismoweb.accounts import administration, views

urlpatterns = [
    path("instalar/", views.setup, name="setup"),
    path("entrar/", views.login, name="login"),
    path("salir/", LogoutView.as_view(), name="logout"),
    path("cuenta/", views.profile, name="profile"),
    path("cuenta/clave/", views.password, name="password"),
    path("oficina/", administration.office, name="office"),
    path("personas/", administration.people, name="people"),
    path("personas/nueva/", administration.add_person, name="add_person"),
    path("personas/<int:user_id>/", administration.edit_person, name="edit_person"),
    path("personas/<int:user_id>/clave/", administration.reset_password, name="reset_password"),
]
