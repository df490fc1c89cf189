from typing import Any

from django.apps import AppConfig


def _add_examples(user: Any, **_: Any) -> None:
    from sismoweb.projects.saving import add_examples

    add_examples(user)


class ProjectsConfig(AppConfig):
    name = "sismoweb.projects"

    def ready(self) -> None:
        from sismoweb.accounts.signals import examples_wanted

        examples_wanted.connect(_add_examples)
