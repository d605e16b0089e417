from typing import Any, cast

from django import forms
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from mechgrader.accounts.models import User
from mechgrader.throttling.passwords import guessing, guessing_own

PASSWORD_HELP = _("At least 8 characters. Not only digits, not a common password, and not your name.")


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }

    def clean(self) -> dict[str, Any]:
        """Raises ThrottledError."""
        if not (self.cleaned_data.get("username") and self.cleaned_data.get("password")):
            return self.cleaned_data
        with guessing(cast(HttpRequest, self.request), self.cleaned_data["username"]):
            return super().clean()


class PasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].widget.attrs.pop("autofocus", None)
        self.fields["new_password1"].help_text = PASSWORD_HELP
        self.fields["new_password2"].help_text = ""
        user = cast(User, self.user)
        # Whoever had the account before may have confirmed an address of theirs, and could reset it again.
        if user.email and not user.email_in_doubt and user.enrolments.exists():
            self.fields["own_address"] = forms.ChoiceField(
                label=_("Is %(email)s your own address?") % {"email": user.email},
                choices=[("yes", _("Yes, keep it")), ("no", _("No, remove it from my account"))],
                widget=forms.RadioSelect,
            )

    def clean_old_password(self) -> str:
        """Raises ThrottledError."""
        with guessing_own(cast(User, self.user)):
            return super().clean_old_password()

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data.get("own_address") == "no":
            cast(User, self.user).email = ""
        return super().save(commit)


def _completed_as(token: str, **attributes: str) -> forms.TextInput:
    return forms.TextInput({"autocomplete": token, **attributes})


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        help_text=PASSWORD_HELP,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    password_again = forms.CharField(
        label=_("Password, again"), strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def clean(self) -> None:
        again = self.cleaned_data.pop("password_again", None)
        if again and self.cleaned_data.get("password", again) != again:
            self.add_error("password_again", _("The two passwords differ."))


class RegistrationForm(NewPasswordForm):
    first_name = forms.CharField(label=_("First name"), max_length=150, widget=_completed_as("given-name"))
    last_name = forms.CharField(label=_("Last name"), max_length=150, widget=_completed_as("family-name"))
    username = forms.CharField(
        label=_("Username"),
        max_length=150,
        help_text=_("Letters, digits and @ . + - _ only. Your student number or email address will do."),
        widget=_completed_as("username", autocapitalize="none"),
    )

    field_order = ["first_name", "last_name", "username"]
