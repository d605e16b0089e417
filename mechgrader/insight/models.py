from django.db import models

from mechgrader.coursework.models import Grade


class Outcome(models.Model):
    """A grade in brief, since reading a class's marks and answers whole takes seconds.

    It is derived, and may be dropped. A grade never changes, so only `basis` can make it out of date.
    """

    grade = models.OneToOneField(Grade, models.CASCADE, primary_key=True, related_name="outcome")
    basis = models.CharField(max_length=16)  # See `outcomes.basis_of`.
    verdicts = models.TextField()  # A letter for each question, in the order asked.
    # JSON: for each incorrect answer, the question's index, the diagnosis, and the ratio to the reference.
    errors = models.TextField()

    def __str__(self) -> str:
        return f"outcome of grade {self.pk}"
