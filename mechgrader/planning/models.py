from django.db import models

from exercises.definition.model import Exercise
from exercises.store.models import Variant
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Item


class Preview(models.Model):
    """The numbers on which someone on the staff tries an item. Their answers are never stored.

    The variant is in the course's pool, so no student has it.
    """

    item = models.ForeignKey(Item, models.CASCADE, related_name="previews")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    variant = models.OneToOneField(Variant, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["item", "user"], name="one_preview_an_item")]

    def __str__(self) -> str:
        return f"preview {self.pk}"

    @property
    def exercise(self) -> Exercise:
        return self.item.exercise
