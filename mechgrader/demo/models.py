from django.db import models

from mechgrader.accounts.models import User


class DemoAccount(models.Model):
    """Lets each start print the password again without storing it: it is derived from the secret key."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    nonce = models.CharField(max_length=64)
    # Digests that tell, without a slow password check, whether the key or the password has changed since.
    key_check = models.CharField(max_length=64)
    hash_check = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"demo account {self.user}"
