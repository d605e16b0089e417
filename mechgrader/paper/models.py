from django.db import models

from exercises.store.fields import ExactJSONField
from exercises.store.models import WriteOnce
from mechgrader.accounts.models import User
from mechgrader.coursework.models import ProblemSet
from mechgrader.paper.codes import LENGTH, as_printed


class Sheet(WriteOnce):
    """What a code stands for: the problems that a student had when it was printed.

    New numbers come as new problems, so answers on an old sheet are never marked against them.
    """

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="paper_sheets")
    student = models.ForeignKey(User, models.CASCADE, related_name="+")
    code = models.CharField(max_length=LENGTH, unique=True)
    problems = ExactJSONField()  # Pairs of the printed number and the id. Some may be withdrawn since.
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return as_printed(self.code)

    @property
    def numbers(self) -> dict[int, int]:
        """By problem."""
        return {pk: number for number, pk in self.problems}
