"""The JSON of the paper routes. Choices are described in words, so that they add no enumeration's name."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from exercises.language import LANGUAGES
from mechgrader.api import shapes
from mechgrader.jobs.api import Job
from mechgrader.paper.forms import KINDS, PACKINGS, PAPERS


@extend_schema_field({"type": "string"})
class Word(serializers.ChoiceField):
    def __init__(self, choices: Any, **options: Any) -> None:
        super().__init__(list(choices), help_text=f"One of {', '.join(choices)}.", **options)


def _text(words: str = "") -> serializers.CharField:
    return serializers.CharField(allow_blank=True, default="", max_length=200, help_text=words or None)


class PaperFileRequest(shapes.Shape):
    kind = Word(KINDS, default="sheets")
    packing = Word(PACKINGS, default="pdf")
    paper = Word(PAPERS, default="a4")
    language = Word(LANGUAGES, default="en")
    student = serializers.CharField(
        allow_null=True, default=None, max_length=200, help_text="A username or a number; null for the class."
    )


class PaperFile(PaperFileRequest):
    job = Job()
    url = serializers.CharField(help_text="The file, once the job has finished.")
    unprintable = serializers.ListField(
        child=serializers.CharField(), help_text="Usernames whose names have letters that no font here has."
    )


class PaperIdentity(shapes.Shape):
    code = _text("As it is on the sheet.")
    username = _text()
    student_id = _text("The student number.")


class PaperStudent(PaperIdentity):
    name = serializers.CharField()


class PaperProblem(shapes.Shape):
    number = serializers.IntegerField(help_text="The exercise's, on the sheet.")
    exercise = serializers.CharField()
    questions = shapes.Question(many=True)
    answers = serializers.DictField(child=shapes.AnswerValue(), allow_null=True, help_text="The last entry.")


class PaperSheet(PaperStudent):
    problems = PaperProblem(many=True)


class PaperAnswersRequest(PaperIdentity):
    language = Word(LANGUAGES, default="en")
    answers = serializers.DictField(
        child=serializers.DictField(child=shapes.AnswerValue(allow_null=True)),
        help_text="By the exercise's number, then by question. One left out keeps its last entry.",
    )
    accept_unreadable = serializers.BooleanField(default=False)


class PaperAnswer(shapes.Shape):
    question = serializers.CharField()
    letter = serializers.CharField()
    text = serializers.CharField(allow_blank=True)
    before = serializers.CharField(allow_blank=True, help_text="In the entry before.")


class PaperUnreadable(shapes.Shape):
    question = serializers.CharField()
    letter = serializers.CharField()
    message = serializers.CharField()


class PaperEntry(shapes.Shape):
    number = serializers.IntegerField()
    change = Word(("new", "correction", "unchanged", "superseded", "blank"))
    answers = PaperAnswer(many=True)
    unreadable = PaperUnreadable(many=True)
    submission = serializers.IntegerField(allow_null=True, help_text="The one that this request recorded.")
    score = shapes.fraction_field(allow_null=True, help_text="Of that submission; null if marking failed.")


class PaperEntries(PaperStudent):
    entries = PaperEntry(many=True)


class PaperEntriesRefused(shapes.ErrorReply, PaperEntries):
    pass


class PaperRow(PaperEntries):
    line = serializers.IntegerField()


class PaperFault(shapes.Shape):
    line = serializers.IntegerField(allow_null=True)
    message = serializers.CharField()


class PaperImport(shapes.Shape):
    recorded = serializers.IntegerField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Problems, by their change.")
    notes = serializers.ListField(child=serializers.CharField())
    faults = PaperFault(many=True)
    rows = PaperRow(many=True)


class PaperImportRefused(shapes.ErrorReply, PaperImport):
    pass


class PaperImportOptions(shapes.Shape):
    language = Word(LANGUAGES, default="en")
    preview = serializers.BooleanField(default=False, help_text="Record nothing.")
    accept_unreadable = serializers.BooleanField(default=False)
