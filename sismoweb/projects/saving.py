"""Every write to a project. Each is one transaction that holds the project's row, and leaves a line of history."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.db import transaction
from django.utils import timezone

from calc.findings import refusal
from calc.hazard.search import folded
from calc.hazard.table import municipalities
from calc.inputs.base import Input
from calc.inputs.history import Record as RecordInput
from calc.inputs.messages import validate
from calc.project import MAX_BUILDINGS, MAX_PROJECT_POINTS, ProjectFile, read_project
from sismoweb.accounts.models import User
from sismoweb.projects.differences import differences
from sismoweb.projects.merging import Merger
from sismoweb.projects.models import Building, Change, Edited, Item, Project, Record, Work

# Accelerograms are large and come by upload, not in the form, so a save leaves them alone.
NOT_IN_FORM = ("records",)
EXAMPLES = Path(__file__).with_name("examples")


class Conflict(Exception):
    """Someone saved since the form was opened."""

    def __init__(self, changes: Sequence[Change], version: int, clashes: Sequence[str]) -> None:
        self.changes, self.version, self.clashes = changes, version, clashes


@contextmanager
def locked(project: Project) -> Iterator[None]:
    """Writers queue here, and a reader that enters sees no half-done save."""
    with transaction.atomic():
        Project.objects.select_for_update().only("pk").get(pk=project.pk)
        yield


def note(project: Project, user: User, summary: str, **fields: Any) -> None:
    """Adds to the history and refreshes what the list of projects shows and searches."""
    Change.objects.create(project=project, user=user, summary=summary, **fields)
    words = list(Project.objects.values_list("name", "reference", "client", "address", "author").get(pk=project.pk))
    for name, site in project.buildings.filter(deleted_at=None).values_list("name", "site"):
        town = municipalities().get(site.get("municipality"))
        words += [name, town.title if town else ""]
    Project.objects.filter(pk=project.pk).update(updated_at=timezone.now(), search_text=folded(" ".join(words)))


def _write_children(item: Edited, value: Input, keys: Sequence[str]) -> None:
    for key in keys:
        model = item.children[key]
        getattr(item, key).all().delete()
        rows = [model(building_id=item.pk, position=at).assign(row) for at, row in enumerate(getattr(value, key))]
        model._default_manager.bulk_create(rows)


def _insert(project: Project, model: type[Item], value: Input) -> Item:
    item = model(project=project).assign(value)
    item.save()
    _write_children(item, value, list(item.children))
    return item


def _check_room(project: Project, model: type[Item]) -> None:
    if model._default_manager.filter(project=project, deleted_at=None).count() > MAX_BUILDINGS:
        raise refusal((), f"Un proyecto admite {MAX_BUILDINGS} {model.route} como máximo.")
    stored = Record.objects.filter(building__project=project, building__deleted_at=None)
    if sum(len(values) for values in stored.values_list("acceleration_g", flat=True).iterator(1)) > MAX_PROJECT_POINTS:
        raise refusal((), "Los acelerogramas de un proyecto no pueden sumar más de un millón de puntos.")


def _fill(project: Project, source: ProjectFile) -> None:
    for model, values in ((Building, source.buildings), (Work, source.works)):
        for value in values:
            _insert(project, model, value)


def create_project(user: User, source: ProjectFile, summary: str) -> Project:
    with transaction.atomic():
        project = Project(owner=user).assign(source.project)
        project.save()
        _fill(project, source)
        note(project, user, summary)
    return project


def add_examples(user: User) -> None:
    for path in sorted(EXAMPLES.glob("*.json"), reverse=True):
        create_project(user, read_project(path.read_bytes()), "Creó el proyecto de ejemplo")


def add_item(project: Project, user: User, model: type[Item], value: Input) -> Item:
    with locked(project):
        item = _insert(project, model, value)
        _check_room(project, model)
        note(project, user, f"Añadió {model.noun} «{item}»")
    return item


def _write(project: Project, user: User, target: Edited, old: Input, new: Input) -> None:
    before = old.model_dump(mode="json", exclude=set(NOT_IN_FORM))
    summary = f"Modificó {target.noun} «{target}»" if isinstance(target, Item) else "Modificó los datos del proyecto"
    target.assign(new)
    target.version, target.updated_at = target.version + 1, timezone.now()
    target.save()
    _write_children(target, new, [key for key in target.children if getattr(old, key) != getattr(new, key)])
    note(
        project,
        user,
        summary,
        details=differences(old, new),
        target=target.key,
        from_version=target.version - 1,
        before=before,
    )


def save(
    project: Project,
    user: User,
    target: Edited,
    value: Input,
    version: int,
    merge_into: int | None = None,
    keep_mine: bool = True,
) -> None:
    """`version` is the one that the form was opened at; raises Conflict if it is no longer the last.

    With `merge_into`, the version shown in that conflict, the form's changes are laid over it, and
    `keep_mine` settles those that clash.
    """
    with locked(project):
        target.refresh_from_db()
        current = target.to_input(without=NOT_IN_FORM)
        if target.version != version and value != current:
            changes = list(project.changes.filter(target=target.key, from_version__gte=version).select_related("user"))
            merger = Merger(keep_mine)
            if changes:
                value = merger.merge(validate(target.schema, changes[-1].before), current, value)
            if merge_into != target.version or not changes:
                raise Conflict(changes, target.version, merger.clashes)
        if value != current:
            _write(project, user, target, current, value)


def change_records(building: Building, user: User, add: Sequence[RecordInput] = (), remove: int | None = None) -> None:
    """`remove` is the id of a stored record."""
    with locked(building.project):
        stored = list(building.records.all())
        kept = [row.to_input() for row in stored if row.pk != remove]
        _write_children(
            building, validate(building.schema, {"name": building.name, "records": [*kept, *add]}), ["records"]
        )
        _check_room(building.project, Building)
        details = [f"Añade «{record.name}»" for record in add] + [
            f"Quita «{row}»" for row in stored if row.pk == remove
        ]
        note(building.project, user, f"Cambió los acelerogramas de «{building}»", details=details)


def set_deleted(project: Project, user: User, target: Edited, deleted: bool) -> None:
    with locked(project):
        type(target)._default_manager.filter(pk=target.pk).update(deleted_at=timezone.now() if deleted else None)
        if isinstance(target, Item) and not deleted:
            _check_room(project, type(target))
        what = f"{target.noun} «{target}»" if isinstance(target, Item) else "el proyecto"
        note(project, user, f"{'Envió a la papelera' if deleted else 'Recuperó'} {what}")


def _replace(project: Project, user: User, model: type[Item], values: Sequence[Any]) -> None:
    """An item that keeps its name keeps its address, so that a page open on it meets a conflict and not a gap."""
    left = list(model._default_manager.filter(project=project, deleted_at=None))
    binned, last = [], 0
    for value in values:
        # Items are listed by id, so only a later one can take this place.
        item = next((item for item in left if item.name == value.name and item.pk > last), None)
        last = (item or _insert(project, model, value)).pk
        if item is None:
            continue
        left.remove(item)
        if (old := item.to_input()) != value:
            binned.append(_insert(project, model, old))
            _write(project, user, item, old, value)
    model._default_manager.filter(pk__in=[item.pk for item in left + binned]).update(deleted_at=timezone.now())


def replace_contents(project: Project, user: User, source: ProjectFile, summary: str) -> None:
    """What the project held goes to its bin, so this too can be undone."""
    with locked(project):
        project.refresh_from_db()
        if (info := project.to_input()) != source.project:
            _write(project, user, project, info, source.project)
        _replace(project, user, Building, source.buildings)
        _replace(project, user, Work, source.works)
        note(project, user, summary)


def snapshot(project: Project, only: Item | None = None) -> ProjectFile:
    """The project as its file, or with just one of its items."""
    data: dict[str, Any] = {"format": "sismoweb/1"}
    with locked(project):
        data["project"] = Project.objects.get(pk=project.pk).data()
        for key, model in (("buildings", Building), ("works", Work)):
            if only is None or isinstance(only, model):
                rows = model._default_manager.filter(project=project, deleted_at=None).prefetch_related(*model.children)
                data[key] = [row.data() for row in (rows.filter(pk=only.pk) if only else rows)]
    return validate(ProjectFile, data)
