"""Asking for a password link, and using one."""

import time

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mechgrader.accounts.forms import NewPasswordForm
from mechgrader.pages.access import action, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.refusals import RefusedError
from mechgrader.rosters.forms import ForgottenForm
from mechgrader.rosters.links import find_link, use_link
from mechgrader.rosters.mailing import mail_own_link, request_reset
from mechgrader.throttling.counting import ThrottledError
from mechgrader.throttling.pages import count_reset_request, limited_link, wait_page

# A reply takes at least this many seconds, so that its speed does not tell whether there is an account.
REPLY_TIME = 0.25


def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(posted(request))
    if settings.MAIL_IS_SET_UP and form.is_valid():
        try:
            count_reset_request(request, form.cleaned_data["name"])
        except ThrottledError as error:
            return wait_page(request, error.seconds)
        reply_at = time.monotonic() + REPLY_TIME
        request_reset(form.cleaned_data["name"])
        time.sleep(max(reply_at - time.monotonic(), 0))
        message = _(
            "If that account has an email address, a link is on its way. If none comes, ask your instructor."
        )
        messages.info(request, message)
        return redirect("sign-in")
    return render(request, "rosters/forgotten.html", {"form": form, "has_mail": settings.MAIL_IS_SET_UP})


@never_cache
@sensitive_post_parameters()
@limited_link
def choose_password(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link does not spend it, since mail scanners open links too."""
    link = find_link(token)
    if link is None:
        return render(request, "rosters/link_spent.html", status=404)
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        with errors_shown_on(form):
            user = use_link(token=token, password=form.cleaned_data["password"])
            login(request, user)
            message = _("Your password is saved. You sign in as %(username)s.")
            messages.success(request, message % {"username": user.username})
            return redirect("home")
    return render(request, "rosters/choose_password.html", {"form": form, "holder": link.user})


@action
def confirm_email(request: HttpRequest) -> HttpResponse:
    try:
        mail_own_link(user_of(request), is_signed_in=True)
        messages.info(request, _("A link is on its way."))
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("account")
