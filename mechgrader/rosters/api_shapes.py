"""The JSON of rosters."""

from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.courses.models import Role
from mechgrader.rosters.planning import Outcome


def _text(words: str = "", *, required: bool = True) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, required=required, help_text=words or None)


def _column() -> serializers.IntegerField:
    return serializers.IntegerField(
        min_value=0, required=False, help_text="Its column from 1, or 0 for none."
    )


class NewMember(shapes.Shape):
    first_name = _text(required=False)
    last_name = _text(required=False)
    username = _text("As on the class list. An account keeps the one that it has.", required=False)
    email = _text(required=False)
    student_id = _text(required=False)
    section = _text(required=False)
    role = serializers.ChoiceField(Role.values, required=False)


class MemberChange(NewMember):
    dropped = serializers.BooleanField(required=False)


class ListedPerson(shapes.Shape):
    username = _text("With which they sign in.")
    first_name = _text()
    last_name = _text()
    email = _text()
    student_id = _text()
    section = _text()
    platform_ids = serializers.DictField(child=serializers.DictField(child=_text()))


class Member(ListedPerson):
    id = serializers.IntegerField(help_text="The user's.")
    role = serializers.ChoiceField(Role.values)
    dropped = serializers.BooleanField()
    has_password = serializers.BooleanField()


class RosterColumns(shapes.Shape):
    first_name = _column()
    last_name = _column()
    full_name = _column()
    username = _column()
    email = _column()
    student_id = _column()
    section = _column()


class PreviewOptions(RosterColumns):
    header_line = serializers.IntegerField(min_value=0, required=False, help_text="0 for no header.")
    surname_first = serializers.BooleanField(required=False, help_text="In a full name without a comma.")
    accept_likely = serializers.BooleanField(default=False, help_text="Take the likely matches as true.")
    language = shapes.language_field("For the messages.")


class ImportOptions(PreviewOptions):
    drop_missing = serializers.BooleanField(default=False, help_text="Drop the students who are in no row.")
    expected = serializers.CharField(required=False, help_text="A preview's `digest`, which must still hold.")


class RosterChange(shapes.Shape):
    field = serializers.CharField()
    before = _text()
    after = _text()


class RosterRow(ListedPerson):
    line = serializers.IntegerField()
    outcome = serializers.CharField(help_text=f"One of {', '.join(Outcome.values)}.")
    changes = RosterChange(many=True)
    notes = serializers.ListField(child=serializers.CharField())


class RosterFault(shapes.Shape):
    line = serializers.IntegerField(help_text="0 for the file as a whole.")
    message = serializers.CharField()


class RosterPlan(shapes.Shape):
    platform = _text("canvas, moodle, blackboard, or empty.")
    header_line = serializers.IntegerField()
    headers = serializers.ListField(child=_text())
    columns = RosterColumns()
    surname_first = serializers.BooleanField()
    notes = serializers.ListField(child=serializers.CharField(), help_text="On how the file was read.")
    rows = RosterRow(many=True)
    missing = Member(many=True, help_text="The course's students who are in no row.")
    faults = RosterFault(many=True)
    likely = serializers.IntegerField(help_text="How many rows `accept_likely` bears on.")
    digest = serializers.CharField()


class RosterRefusal(shapes.ErrorReply):
    faults = RosterFault(many=True, required=False)


class Recipients(shapes.Shape):
    users = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="Members' ids. By default, those who have no password yet.",
    )
    language = shapes.language_field("Of the mail and the messages.")


class PasswordLink(shapes.Shape):
    user = serializers.IntegerField()
    username = serializers.CharField()
    url = serializers.CharField()
    expires_at = serializers.DateTimeField()


class PasswordLinks(shapes.Shape):
    links = PasswordLink(many=True)
