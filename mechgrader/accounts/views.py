from django.contrib import messages
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.urls import reverse
from django.utils.translation import gettext as _

from mechgrader.accounts.forms import PasswordForm, SignInForm


class SignInView(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm


class AccountView(PasswordChangeView):
    template_name = "accounts/account.html"
    form_class = PasswordForm

    def get_success_url(self) -> str:
        messages.success(self.request, _("Your password has been changed."))
        return reverse("home")
