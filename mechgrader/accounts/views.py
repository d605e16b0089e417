from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from mechgrader.accounts.forms import PasswordForm, SignInForm
from mechgrader.pages.access import user_of
from mechgrader.throttling.counting import ThrottledError
from mechgrader.throttling.pages import wait_page
from mechgrader.throttling.passwords import remember_browser


class SignInView(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            response = super().post(request, *args, **kwargs)
        except ThrottledError as error:
            return wait_page(request, error.seconds)
        remember_browser(request, response)
        return response


class AccountView(PasswordChangeView):
    template_name = "accounts/account.html"
    form_class = PasswordForm

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().post(request, *args, **kwargs)
        except ThrottledError as error:
            return wait_page(request, error.seconds)

    def offers_confirmation(self) -> bool:
        user = user_of(self.request)
        return bool(settings.MAIL_IS_SET_UP and user.email and user.email_in_doubt)

    def get_success_url(self) -> str:
        messages.success(self.request, _("Your password has been changed."))
        return reverse("home")
