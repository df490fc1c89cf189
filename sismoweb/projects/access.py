"""Who may do what with a project. Every route of a project goes through `project_view`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Case, F, IntegerField, OuterRef, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce, Greatest
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.shortcuts import get_object_or_404

from sismoweb.accounts.models import User
from sismoweb.accounts.views import current_user
from sismoweb.projects.models import ITEM_MODELS, Item, Member, Project, Role

View = Callable[..., HttpResponse]


def visible_projects(user: User) -> QuerySet[Project]:
    """Each with the user's `role` on it. An administrator owns all, so that none is orphaned."""
    member = Subquery(Member.objects.filter(project=OuterRef("pk"), user=user).values("role"))
    shared = Greatest(F("office_role"), Coalesce(member, 0), output_field=IntegerField())
    role = (
        Value(Role.OWNER.value) if user.is_superuser else Case(When(owner=user, then=Role.OWNER.value), default=shared)
    )
    return Project.objects.annotate(role=role).filter(role__gt=Role.NONE).select_related("owner")


def role_on(project: Project) -> Role:
    """For a project that came from `visible_projects`."""
    return Role(project.__dict__["role"])


def item_of(project: Project, route: str, item_id: int, *, deleted: bool = False) -> Item:
    item = get_object_or_404(ITEM_MODELS[route], project=project, pk=item_id, deleted_at__isnull=not deleted)
    item.project = project
    return item


def project_view(get: Role | None = None, post: Role | None = None, *, deleted: bool = False) -> Callable[[View], View]:
    """Names the least role for each method, and hands the view `project` in place of `project_id`.

    An outsider gets 404 whatever the method, and so cannot tell that the project exists.
    """
    needed = {method: role for method, role in (("GET", get), ("HEAD", get), ("POST", post)) if role}

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, project_id: int, **kwargs: Any) -> HttpResponse:
            projects = visible_projects(current_user(request))
            project = get_object_or_404(projects, pk=project_id, deleted_at__isnull=not deleted)
            if request.method not in needed:
                return HttpResponseNotAllowed(list(needed))
            if role_on(project) < needed[request.method]:
                raise PermissionDenied
            return view(request, project, **kwargs)

        return guarded

    return decorate
