"""Every route, with every method, as every role. `api_rules` and `page_rules` say what must happen."""

import pytest
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.rosters.members import add_member
from mechgrader.stafflog.words import WORDS
from tests.mechgrader.pages.routes import INSTRUCTORS, STAFF
from tests.mechgrader.pages.test_every_route import known, practice, users
from tests.mechgrader.security import api_rules, page_rules
from tests.mechgrader.security.walking import Caller, Fields, every_route, undone

__all__ = ["known", "practice", "users"]

RULES = api_rules.RULES | page_rules.RULES
METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE")
UNKNOWN_API = "^api/"
ANY_STAFF = STAFF | INSTRUCTORS
# One's own account and files, and what is kept only to be quick.
NOT_A_COURSES = ("accounts_", "store_", "jobs_job", "planning_preview", "insight_")
# A link or a password is the key to these, whoever is signed in.
NOT_AS_STAFF = {"join", "choose-password", "forgotten-password", "sign-in"}


@pytest.fixture
def callers(users, with_mail, other_course, course, settings):
    """The student's account is the instructor's to manage, and someone awaits an invitation."""
    settings.METRICS_TOKEN = "placeholder-token-for-the-metrics"
    User.objects.filter(pk=users["student"].pk).update(email="student@example.edu", email_in_doubt=True)
    users["student"].refresh_from_db()
    users["student"].enrolments.update(made_account=True)
    add_member(course=course, instructor=users["instructor"], details={"email": "awaited@example.edu"})
    return {role: Caller(user) for role, user in users.items()}


def test_every_route_with_every_method_as_every_role(solved_at_once, callers, known):
    routes = list(every_route())
    assert sorted(name for name, _view in routes) == sorted([*RULES, UNKNOWN_API])
    faults = []
    for route, view in routes:
        if route == UNKNOWN_API:
            outcomes = [c.send(m, "/api/v1/nothing/", None) for c in callers.values() for m in METHODS]
            assert all(each.response.status_code == 404 and not each.changed for each in outcomes)
            continue
        uses = RULES[route]
        if route.startswith("api:"):
            offered = {m for m in METHODS if hasattr(view.view_class, m.lower())} - {"HEAD", "OPTIONS"}
            assert offered == set(uses), route
        assert uses, route
        for method in uses:
            # The methods that it does not offer are tried once, on the first one's objects.
            others = [m for m in METHODS if m not in uses] if method == next(iter(uses)) else []
            with undone():
                faults += [f"{route}: {fault}" for fault in walk(route, method, others, callers, dict(known))]
    assert not faults, "\n".join(faults)


def walk(route, method, others, callers, known):
    uses = RULES[route]
    use = uses[method]
    url = reverse(route, args=[made(known) if callable(made) else known[made] for made in use.arguments])
    url += f"?{use.query}" if use.query else ""
    body = use.body(known) if callable(use.body) else use.body
    if method == "POST" and "GET" in uses and route in page_rules.RULES:
        shown = callers[min(use.allowed)].send("GET", url, None).response
        body = Fields(shown.content.decode()).values | (body or {})
    for role, caller in callers.items():
        for tried in (method, *others):
            outcome = caller.send(tried, url, body)
            status = outcome.response.status_code
            if tried != method:
                fault = fault_of_other_method(tried, outcome, role in use.allowed, uses)
            elif role in use.allowed:
                fault = fault_of_use(route, method, outcome, role, caller)
            else:
                fault = fault_of_refusal(outcome, use.refused_as)
            if "script-src 'self';" not in (policy := outcome.response["Content-Security-Policy"]):
                fault = fault or ("" if policy.endswith("sandbox") else "has a loose policy")
            if fault:
                yield f"{tried} as {role} gives {status} and {fault}"


def fault_of_refusal(outcome, code=""):
    if not (outcome.is_refusal or (code and outcome.response.json().get("error", {}).get("code") == code)):
        return "is not refused"
    return f"changes {outcome.changed}" if outcome.changed else ""


def fault_of_other_method(method, outcome, is_allowed, uses):
    is_api = outcome.response.get("Content-Type") == "application/json"
    if outcome.response.status_code == 405:
        return f"changes {outcome.changed}" if outcome.changed else ""
    if not is_allowed or outcome.is_refusal:
        return fault_of_refusal(outcome)
    if outcome.response.status_code >= 400:
        return "fails"
    if method == "POST" or (is_api and method != "HEAD"):
        return "takes a method that the rules do not know"
    # A page with a form may show it for any method. That must do no more than GET does.
    changed = {table for table in outcome.changed if not table.startswith(NOT_A_COURSES[1:])}
    return f"changes {changed}" if changed and not (method == "HEAD" and "GET" in uses) else ""


def fault_of_use(route, method, outcome, role, caller):
    use = RULES[route][method]
    if outcome.response.status_code >= 400 or (
        outcome.is_refusal and route not in {"sign-out", *NOT_AS_STAFF}
    ):
        return f"does not work: {outcome.response.content[:200] if route.startswith('api:') else ''}"
    expected = [use.logs] if use.logs and role in ANY_STAFF else []
    if [entry.action for entry in outcome.logged] != expected:
        return f"logs {[entry.action for entry in outcome.logged]} for its change of {outcome.changed}"
    for entry in outcome.logged:
        if entry.action not in WORDS or entry.actor_id != caller.user.pk:
            return "logs it wrongly"
        if (entry.token_id is not None) != route.startswith("api:"):
            return "logs the wrong way in"
        if (entry.course_id is None) != entry.action.startswith(("exercise_", "batch_", "token_")):
            return "logs it in the wrong place"
    if role in ANY_STAFF and not use.logs and route not in NOT_AS_STAFF:
        if method != "GET" and use.allowed <= ANY_STAFF and not use.changes_nothing:
            return "is a change by staff that is not logged"
        if unlogged := {table for table in outcome.changed if not table.startswith(NOT_A_COURSES)}:
            return f"changes {unlogged} without the log"
    return ""
