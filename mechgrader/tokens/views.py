from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from mechgrader.pages.access import action, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.tokens.forms import SCOPE_NAMES, TokenForm
from mechgrader.tokens.services import make_token, scopes_for


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def tokens(request: HttpRequest) -> HttpResponse:
    user, made = user_of(request), ""
    offered = scopes_for(user)
    form = TokenForm(posted(request), offered=offered)
    if form.is_valid():
        with errors_shown_on(form):
            # Shown in this very reply: to outlive a redirect it would have to be stored.
            made = make_token(user=user, **form.cleaned_data)
            form = TokenForm(None, offered=offered)
    listed = [
        (token, [name for scope, name in SCOPE_NAMES.items() if scope in (token.scopes or ())])
        for token in user.api_tokens.order_by("-pk")
    ]
    return render(request, "tokens/tokens.html", {"form": form, "made": made, "tokens": listed})


@action
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(user_of(request).api_tokens, pk=pk)
    token.delete()
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name or token})
    return redirect("tokens")
