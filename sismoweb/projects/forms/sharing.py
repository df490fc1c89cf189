"""Who has which role on a project."""

from typing import Any

from django import forms

from sismoweb.accounts.models import User
from sismoweb.projects import saving
from sismoweb.projects.models import Member, Project, Role

_SHARED_ROLES = [(role.value, role.label) for role in Role if role is not Role.OWNER]


class SharingForm(forms.Form):
    owner = forms.TypedChoiceField(
        label="Propiedad", coerce=int, help_text="Decide el acceso y puede borrar el proyecto."
    )
    office_role = forms.TypedChoiceField(label="Toda la oficina", choices=_SHARED_ROLES, coerce=int)

    def __init__(self, project: Project, data: Any) -> None:
        super().__init__(data, initial={"owner": project.owner_id, "office_role": project.office_role})
        self.project, self.roles = project, dict(project.members.values_list("user", "role"))
        self.people = {user.pk: user for user in User.objects.all() if user.is_active or user.pk == project.owner_id}
        self.fields["owner"].choices = [(pk, str(user)) for pk, user in self.people.items()]  # type: ignore[attr-defined]
        for pk, user in self.people.items():
            if pk != project.owner_id:
                role = self.roles.get(pk, Role.NONE)
                self.fields[f"user_{pk}"] = forms.TypedChoiceField(
                    label=str(user), choices=_SHARED_ROLES, coerce=int, initial=role, required=False
                )

    @property
    def person_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("user_")]

    def save(self, user: User) -> None:
        project, data, details = self.project, self.cleaned_data, []
        roles = {pk: role for pk in self.people if (role := data.get(f"user_{pk}", "")) != ""}
        if data["owner"] != project.owner_id:
            # Handing a project over must not shut its former owner out.
            roles[project.owner_id] = Role.EDITOR
            details.append(f"Propiedad: {self.people[data['owner']]}")
        if data["office_role"] != project.office_role:
            details.append(f"Toda la oficina: {Role(data['office_role']).label}")
        with saving.locked(project):
            Project.objects.filter(pk=project.pk).update(owner=data["owner"], office_role=data["office_role"])
            for pk, role in roles.items():
                if role != self.roles.get(pk, Role.NONE):
                    Member.objects.update_or_create(project=project, user_id=pk, defaults={"role": role})
                    details.append(f"{self.people[pk]}: {Role(role).label}")
            if details:
                saving.note(project, user, "Cambió el acceso", details=details)
