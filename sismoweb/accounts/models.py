from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An administrator is a superuser. People are disabled, never deleted: revisions name them."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    full_name = models.CharField("Nombre y apellidos", max_length=200)
    title = models.CharField("Titulación", max_length=120, blank=True)
    professional_number = models.CharField("Número de colegiado", max_length=100, blank=True)

    class Meta:
        ordering = ("full_name", "username")

    def get_full_name(self) -> str:
        return self.full_name or self.username

    get_short_name = __str__ = get_full_name


class Office(models.Model):
    """One row, made when the administrator is."""

    name = models.CharField("Nombre de la oficina", max_length=120, blank=True)
    details = models.TextField(
        "Datos de contacto", max_length=200, blank=True, help_text="Bajo el nombre, en la cabecera."
    )
    signature = models.TextField("Pie de firma", max_length=300, blank=True, help_text="Bajo el nombre del autor.")
    logo_png = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Office":
        return cls.objects.filter(pk=1).first() or cls(pk=1)
