"""Making a request into an entry. Of what was sent, only ids and a role are kept."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse, QueryDict
from django.urls import resolve
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment, Role
from mechgrader.courses.queries import courses_staffed
from mechgrader.coursework.models import Submission
from mechgrader.stafflog.models import Entry
from mechgrader.stafflog.routes import VARIANTS, Logged
from mechgrader.stafflog.subjects import FINDERS, Subject, subject_of

# The editor saves as one types, so a sitting is one entry.
SITTING = timedelta(minutes=30)
_LISTS_OF_PEOPLE = {"extension_granted": "students", "links_mailed": "users", "links_printed": "users"}


class Deed:
    def __init__(
        self, request: HttpRequest, route: str, logged: Logged, arguments: Mapping[str, Any]
    ) -> None:
        self.request, self.route, self.logged, self.arguments = request, route, logged, arguments
        self.began_at = timezone.now()
        self.subject, self.is_staff = Subject(), False

    def find_subject(self) -> None:
        """Before the change, by which they may also leave the staff."""
        user = self.request.user
        if not isinstance(user, User):
            return
        self.subject = subject_of(self.logged.about, self.arguments)
        staffed = courses_staffed(user)
        if self.subject.course_id:
            self.is_staff = staffed.filter(pk=self.subject.course_id).exists()
        else:
            self.is_staff = user.is_instructor or staffed.exists()

    def record(self, response: HttpResponse) -> None:
        if not self.is_staff:
            return
        api_request = getattr(response, "renderer_context", {}).get("request")
        sent = self._sent(api_request)
        action = next(
            (
                action
                for (route, name, value), action in VARIANTS.items()
                if route == self.route and sent.get(name) == value and (api_request is None or len(sent) == 1)
            ),
            self.logged.action,
        )
        token = getattr(self.request, "auth", None)  # DRF leaves it there.
        role = sent.get("role") if action.startswith("member_") else ""
        for subject in self._subjects(response):
            entry = Entry(
                actor_id=self.request.user.pk or 0,
                token_id=token.pk if token else None,
                action=action,
                course_id=subject.course_id,
                set_id=subject.set_id,
                subject=dict(subject.titles),
                people=sorted({*subject.people, *self._people(action, sent)}),
                role=str(role) if role in Role.values else "",
            )
            if not (self.route == "save-exercise" and _repeats(entry)):
                entry.save()

    def _sent(self, api_request: Any) -> Mapping[str, Any]:
        if api_request is None:
            return self.request.POST
        parsed = api_request._full_data  # `data` would parse a body that the view took as a file.
        return parsed if isinstance(parsed, dict) else {}

    def _subjects(self, response: HttpResponse) -> list[Subject]:
        """Two, if a set was copied into another course."""
        made_id = _made_id(response) if self.logged.makes else None
        if made_id is None:
            return [self.subject]
        if self.logged.makes == "member":
            return [replace(self.subject, people=(made_id,))]
        made = FINDERS[self.logged.makes](made_id)
        if self.logged.about != "set":
            return [made]
        return [self.subject] if made.course_id == self.subject.course_id else [self.subject, made]

    def _people(self, action: str, sent: Mapping[str, Any]) -> list[int]:
        """Those whom the route's address does not name."""
        actor, subject = self.request.user.pk, self.subject
        if action == "paper_entered":
            entered = Submission.objects.filter(
                problem__item__problem_set=subject.set_id, entered_by=actor, submitted_at__gte=self.began_at
            )
            return list(entered.values_list("problem__student", flat=True))
        if action not in _LISTS_OF_PEOPLE:
            return []
        name = _LISTS_OF_PEOPLE[action]
        given = sent.getlist(name) if isinstance(sent, QueryDict) else sent.get(name) or ()
        wanted = {str(each).strip() for each in given}
        members = Enrolment.objects.filter(course=subject.course_id).values_list("user_id", flat=True)
        return [user_id for user_id in members if str(user_id) in wanted]


def _made_id(response: HttpResponse) -> int | None:
    """The API describes what it made, and a page leads to it."""
    if response.status_code == 302:
        return next(reversed(resolve(urlsplit(response["Location"]).path).kwargs.values()), None)
    described = getattr(response, "data", None)
    return described.get("id") if isinstance(described, dict) else None


def _repeats(entry: Entry) -> bool:
    last = Entry.objects.filter(actor_id=entry.actor_id).order_by("pk").last()
    if last is None or last.at < entry.at - SITTING:
        return False
    return (last.action, last.subject) == (entry.action, entry.subject)
