"""The JSON of the regrade routes."""

from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.regrading.models import Phase
from mechgrader.regrading.remarking import Note

_NOTES = ", ".join(f"`{note}`" for note in Note.values)


class RegradeChoice(shapes.Shape):
    id = serializers.IntegerField(help_text="An item of the set.")
    exercise = serializers.CharField(
        required=False,
        allow_null=True,
        max_length=200,
        help_text="To move it to this exercise's latest version.",
    )


class RegradeRequest(shapes.Shape):
    items = RegradeChoice(many=True, required=False, help_text="By default all, each on its own version.")


class ApplyRegradeRequest(shapes.Shape):
    never_lower = serializers.BooleanField(default=False, help_text="Keep each grade that would go down.")


class RegradeVersion(shapes.Shape):
    slug = serializers.CharField()
    number = serializers.IntegerField()


class RegradeOffer(RegradeVersion):
    exercise = serializers.CharField(help_text="What to send to choose it.")


class RegradeNeed(shapes.Shape):
    id = serializers.IntegerField(help_text="The item's.")
    position = serializers.IntegerField()
    title = serializers.CharField()
    version = RegradeVersion()
    other_versions = RegradeOffer(many=True)
    grades = serializers.IntegerField()
    outdated = serializers.IntegerField(help_text="Grades made under other rules than the item's now.")
    kept = serializers.IntegerField(help_text="The same, but a regrade let them stand.")
    unmarked = serializers.IntegerField(help_text="Submissions that the grader failed on.")


class RegradeEvent(shapes.Shape):
    by = serializers.CharField(allow_null=True, help_text="A username.")
    at = serializers.DateTimeField()


class RegradePart(shapes.Shape):
    id = serializers.IntegerField(help_text="The item's.")
    position = serializers.IntegerField()
    old_version = RegradeVersion()
    new_version = RegradeVersion()
    in_force = serializers.BooleanField()


class Regrade(shapes.Shape):
    id = serializers.IntegerField()
    phase = serializers.ChoiceField(Phase.values)
    running = serializers.BooleanField(help_text="Ask again until it is false.")
    job = serializers.UUIDField(allow_null=True, help_text="For the progress, at jobs/{id}/.")
    error = serializers.CharField(allow_null=True, help_text="Why it stopped in this phase.")
    never_lower = serializers.BooleanField()
    previewed = RegradeEvent()
    applied = RegradeEvent(allow_null=True)
    undone = RegradeEvent(allow_null=True)
    items = RegradePart(many=True)


class RegradeVerdict(shapes.Shape):
    question = serializers.CharField()
    before = serializers.CharField(help_text="A verdict.")
    after = serializers.CharField(help_text="A verdict.")


class RegradeShift(RegradeVerdict):
    item = serializers.IntegerField()
    submissions = serializers.IntegerField()


class RegradeEffect(shapes.Shape):
    gain = serializers.IntegerField(help_text="Students, by their final points.")
    lose = serializers.IntegerField()
    same = serializers.IntegerField()
    overridden = serializers.IntegerField(help_text="Problems whose attempts change under an override.")
    verdicts = RegradeShift(many=True)
    notes = serializers.DictField(child=serializers.IntegerField(), help_text=f"Submissions, by {_NOTES}.")


class RegradeInFull(Regrade):
    effect = RegradeEffect(allow_null=True, help_text="Null while it runs, and without a finished preview.")


class RegradeSubmission(shapes.Shape):
    id = serializers.IntegerField()
    before = shapes.fraction_field(allow_null=True, help_text="Its score. Null if it had no grade.")
    after = shapes.fraction_field(allow_null=True, help_text="Null if it gets no new grade.")
    verdicts = RegradeVerdict(many=True, help_text="Those that change.")
    note = serializers.CharField(allow_null=True, help_text=f"One of {_NOTES}.")


class RegradeProblem(shapes.Shape):
    item = serializers.IntegerField()
    before = serializers.FloatField(help_text="Final points.")
    after = serializers.FloatField()
    overridden = serializers.BooleanField()
    submissions = RegradeSubmission(many=True)


class RegradeStudent(shapes.Shape):
    id = serializers.IntegerField()
    username = serializers.CharField()
    before = serializers.FloatField(help_text="Final points, on all the regraded problems.")
    after = serializers.FloatField()
    after_never_lower = serializers.FloatField()
    problems = RegradeProblem(many=True, help_text="Those where something changes.")
