from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.urls import reverse
from django.utils.translation import gettext as _

from mechgrader.accounts.forms import PasswordForm, SignInForm
from mechgrader.pages.access import user_of


class SignInView(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm


class AccountView(PasswordChangeView):
    template_name = "accounts/account.html"
    form_class = PasswordForm

    def offers_confirmation(self) -> bool:
        user = user_of(self.request)
        return bool(settings.MAIL_IS_SET_UP and user.email and user.email_in_doubt)

    def get_success_url(self) -> str:
        messages.success(self.request, _("Your password has been changed."))
        return reverse("home")
