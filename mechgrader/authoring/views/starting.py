"""An instructor's list of exercises, and the three ways to add one."""

from django.contrib.auth.decorators import login_required
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from exercises.store.models import ExerciseVersion
from mechgrader.authoring.drafts import copy_exercise, create_exercise, exercises_of, slug_of, title_of
from mechgrader.authoring.library import find_version, key_of, versions_for
from mechgrader.authoring.views.common import telling_refusals, uploaded_text
from mechgrader.pages.access import action, instructor_of


@require_safe
@login_required
def index(request: HttpRequest) -> HttpResponse:
    user = instructor_of(request)
    published = ExerciseVersion.objects.filter(owner=user).values_list("slug").annotate(Max("number"))
    numbers = dict(published)
    context = {
        "rows": [(own, title_of(own), slug_of(own), numbers.get(own.slug)) for own in exercises_of(user)],
        "originals": [(key_of(version, user), version) for version in versions_for(user)],
    }
    return render(request, "authoring/index.html", context)


@action
def create(request: HttpRequest) -> HttpResponse:
    user = instructor_of(request)
    with telling_refusals(request):
        if "copy" in request.POST:
            exercise = copy_exercise(owner=user, version=find_version(user, request.POST.get("copy", "")))
        else:
            source = uploaded_text(request) if "import" in request.POST else None
            exercise = create_exercise(owner=user, source=source)
        return redirect("edit-exercise", exercise.pk)
    return redirect("own-exercises")
