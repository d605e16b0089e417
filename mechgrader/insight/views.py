from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.coursework.queries import sets_staffed
from mechgrader.insight.analysis import insight_into
from mechgrader.insight.statistics import FEWEST_TO_DISCRIMINATE
from mechgrader.pages.access import user_of


@never_cache
@require_safe
@login_required
def insight_page(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = get_object_or_404(sets_staffed(user_of(request)), pk=pk)
    insight = insight_into(problem_set)
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "insight": insight,
        "has_submissions": any(each.students for each in insight.items),
        "flagged": [(each.item, one) for each in insight.items for one in each.questions if one.flagged],
        "fewest": FEWEST_TO_DISCRIMINATE,
    }
    return render(request, "insight/insight.html", context)
