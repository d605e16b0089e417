"""The pages on which somebody changes their own email address."""

from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mechgrader.pages.access import user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.rosters.addresses import awaited_address, set_own_address
from mechgrader.rosters.forms import AddressForm
from mechgrader.rosters.mailing import mail_new_address
from mechgrader.throttling.counting import ThrottledError
from mechgrader.throttling.pages import wait_page


@never_cache
@sensitive_post_parameters()
@login_required
def own_address(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = AddressForm(posted(request), user=user)
    try:
        is_valid = form.is_valid()
    except ThrottledError as error:
        return wait_page(request, error.seconds)
    if is_valid:
        with errors_shown_on(form):
            if address := form.cleaned_data["email"]:
                mail_new_address(user, address)
                messages.info(request, _("A link is on its way. Your address changes once you use it."))
            else:
                set_own_address(user=user, address="")
                messages.success(request, _("Your account has no email address."))
            return redirect("account")
    return render(request, "rosters/own_address.html", {"form": form, "has_mail": settings.MAIL_IS_SET_UP})


@never_cache
@login_required
def new_address(request: HttpRequest, job_id: UUID, token: str) -> HttpResponse:
    user = user_of(request)
    address = awaited_address(user=user, job_id=job_id, token=token)
    if address and request.method == "POST":
        set_own_address(user=user, address=address)
        messages.success(request, _("The changes are saved."))
        return redirect("account")
    return render(request, "rosters/new_address.html", {"address": address}, status=200 if address else 404)
