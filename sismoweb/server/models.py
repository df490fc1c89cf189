from django.db import models
from django.utils import timezone


class Event(models.Model):
    """The last time that something happened to this installation. It is no part of a backup."""

    class Kind(models.TextChoices):
        BACKUP = "backup"
        FAILED_BACKUP = "failed_backup"
        HEALTH_CHECK = "health_check"

    kind = models.CharField(max_length=20, choices=Kind, primary_key=True)
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField(default="")

    def __str__(self) -> str:
        return self.text

    @classmethod
    def record(cls, kind: "Event.Kind", text: str = "") -> None:
        cls.objects.update_or_create(kind=kind, defaults={"at": timezone.now(), "text": text})
