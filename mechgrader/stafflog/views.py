from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.courses.views import taught_course
from mechgrader.stafflog.reading import in_words, log_of

PAGE_SIZE = 100


@never_cache
@require_safe
@login_required
def staff_log(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    page = Paginator(log_of(course), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "stafflog/log.html", {"course": course, "page": page, "lines": in_words(page)})
