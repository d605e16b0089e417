from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, StreamingHttpResponse
from django.views.decorators.http import require_GET

from mechgrader.pages.access import page_language, user_of
from mechgrader.privacy.exporting import download


@require_GET
@login_required
def own_data(request: HttpRequest) -> StreamingHttpResponse:
    return download(user_of(request), page_language())
