from django.db import models

from mechgrader.accounts.models import User


class DemoAccount(models.Model):
    """Lets each start print the password without storing it: it comes from the nonce and the secret key."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    nonce = models.CharField(max_length=64)
    # Tells, without a slow password check, whether the key or the password has changed since.
    seal = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"demo account {self.user}"
