"""Making accounts and tokens."""

import hashlib
import secrets
from collections.abc import Collection
from datetime import datetime

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from mechgrader.accounts.models import ApiToken, Scope, User
from mechgrader.statements import Columns, Select

TOKEN_PREFIX = "mg_"
# No 0, 1, i, l or o, which are misread.
READABLE_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"

_TOKEN = Columns(ApiToken, without=["digest", "created_at"])
_USER = Columns(User, "user", without=["password", "last_login", "date_joined"])
_token_with_user = Select(
    lambda digest: ApiToken.objects.filter(digest=digest, user__is_active=True).values_list(
        *_TOKEN.lookups, *_USER.lookups
    ),
    str,
)


def create_account(
    *,
    username: str,
    password: str,
    first_name: str = "",
    last_name: str = "",
    email: str = "",
    is_instructor: bool = False,
) -> User:
    """Raises ValidationError, keyed by argument: a name taken in any case, a weak password, and so on."""
    names = {"username": username, "first_name": first_name, "last_name": last_name, "email": email}
    for field, value in names.items():
        if any(character == "\0" or "\ud800" <= character <= "\udfff" for character in value):
            raise ValidationError({field: _("This text has a character that cannot be stored.")})
    user = User(**names, is_instructor=is_instructor)
    user.full_clean(exclude=["password", "folded_username"], validate_unique=False)
    _set_checked_password(user, password)
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise ValidationError({"username": _("That username is taken.")}) from None
    return user


def change_password(*, user: User, password: str) -> None:
    """Raises ValidationError for a weak one. The user's sessions end, and their tokens are revoked."""
    _set_checked_password(user, password)
    user.save(update_fields=["password"])


def make_instructor(*, user: User) -> None:
    user.is_instructor = True
    user.save(update_fields=["is_instructor"])


def readable_password(entropy: bytes) -> str:
    """Sixteen characters that are easy to copy, about 79 bits of `entropy`.

    >>> readable_password(bytes([1]))
    'baaa-aaaa-aaaa-aaaa'
    """
    number, characters = int.from_bytes(entropy), ""
    for _position in range(16):
        number, index = divmod(number, len(READABLE_CHARACTERS))
        characters += READABLE_CHARACTERS[index]
    return "-".join(characters[start : start + 4] for start in range(0, 16, 4))


def issue_token(
    *, user: User, name: str = "", scopes: Collection[Scope] | None = None, expires_at: datetime | None = None
) -> str:
    """A new API token. This is the only time that it can be read. Without `scopes` it reaches every route."""
    token = TOKEN_PREFIX + secrets.token_urlsafe(32)
    ApiToken.objects.create(
        user=user,
        digest=_digest(token),
        hint=token[: len(TOKEN_PREFIX) + 4],
        name=name,
        scopes=None if scopes is None else [scope.value for scope in Scope if scope in scopes],
        expires_at=expires_at,
    )
    return token


def find_token(token: str) -> ApiToken | None:
    """The stored token, if it has not expired and its user is still active."""
    for values in map(iter, _token_with_user(_digest(token))):
        found, user = _TOKEN.take(values), _USER.take(values)
        if found and user and not found.has_expired:
            found._state.fields_cache["user"] = user
            return found
    return None


def _digest(token: str) -> str:
    # 256 random bits need no salt and no slow hash.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _set_checked_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise ValidationError({"password": error.error_list}) from None
    user.set_password(password)
