"""Django's sign-in by password, with the user of each page found by a statement that is compiled once."""

from django.contrib.auth.backends import ModelBackend

from mechgrader.accounts.models import User
from mechgrader.statements import Columns, Select

_USER = Columns(User)
_user = Select(lambda pk: User.objects.filter(pk=pk).values_list(*_USER.lookups), int)


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        user = next((_USER.take(iter(row)) for row in _user(user_id)), None)
        return user if user and self.user_can_authenticate(user) else None
