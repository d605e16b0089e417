from typing import Any, NoReturn

from django.db import models
from django.utils import timezone

from mechgrader.courses.models import Course


class Entry(models.Model):
    """One thing that a member of staff did.

    People, sets and tokens are plain ids. So an entry outlives them, and an erased person leaves no name.
    """

    at = models.DateTimeField(default=timezone.now)
    actor_id = models.BigIntegerField(db_index=True)
    token_id = models.BigIntegerField(null=True)  # None on a page.
    action = models.CharField(max_length=40)
    course = models.ForeignKey(Course, models.CASCADE, null=True, related_name="+")
    set_id = models.BigIntegerField(null=True)
    # The titles of the set and the exercise, as they were then, by language.
    subject = models.JSONField(default=dict)
    people = models.JSONField(default=list)
    role = models.CharField(max_length=16, blank=True)  # That they were given.

    def __str__(self) -> str:
        return f"{self.action} by user {self.actor_id}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("The staff log cannot be changed.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("The staff log cannot be changed.")
