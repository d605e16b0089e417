from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.courses.queries import courses_staffed
from mechgrader.coursework.overview import overview_for
from mechgrader.pages.access import user_of


@never_cache
@require_safe
@login_required
def home(request: HttpRequest) -> HttpResponse:
    """The courses that one teaches, and the problem sets that one has to do."""
    user = user_of(request)
    return render(request, "pages/home.html", {"taught": courses_staffed(user), "taken": overview_for(user)})
