"""Every method of every page: `tests.mechgrader.pages.routes`, with what each form is sent."""

from dataclasses import replace

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.mechgrader.pages.routes import ANYONE
from tests.mechgrader.pages.test_every_route import ROUTES
from tests.mechgrader.security import things
from tests.mechgrader.security.api_rules import LIST, PAPER
from tests.mechgrader.security.rules import Use
from tests.support.coursework import PASSWORD

ANOTHER_PASSWORD = "another-placeholder-phrase"
CURVE = "".join(f"{angle},1\n" for angle in range(361)).encode()
HARMLESS = {"changes_nothing": True}
UNUSED_ITEM, UNUSED_SET = [things.unused_item], [things.unused_set]


def file(field, content):
    return lambda _known: {field: SimpleUploadedFile("table.csv", content)}


def logs(action, body=None, **more):
    return {"logs": action, "body": body, **more}


# What a POST is sent, on top of the page's own form, and how it differs from the page's GET.
POSTS = {
    "sign-in": {"body": {"username": "outsider", "password": PASSWORD}},
    "language": {"body": {"language": "it"}},
    "join": {},
    "account": {
        "body": {
            "old_password": PASSWORD,
            "new_password1": ANOTHER_PASSWORD,
            "new_password2": ANOTHER_PASSWORD,
        }
    },
    "forgotten-password": {"body": {"name": "student"}},
    "choose-password": {"body": {"password": ANOTHER_PASSWORD, "password_again": ANOTHER_PASSWORD}},
    "confirm-email": {},
    "own-address": {"body": {"email": "new@example.edu", "password": PASSWORD}},
    "new-address": {},
    "tokens": logs("token_made", {"name": "Script", "scopes": "read-courses"}),
    "revoke-token": logs("token_revoked", arguments=[things.instructors_token], allowed={"instructor"}),
    "problem": {"body": {"action": "submit", "answer-power": "1 W"}},
    "problem-draft": {"body": {"answer-power": "1 W", "stamp-power": "1"}},
    "problem-reading": {"body": {"question": "power"}},
    "problem-curve": {"body": file("file", CURVE)},
    "start-set": {"arguments": [things.timed_set]},
    "start-practice": {},
    "practice": {"body": {"answer-power": "1 W"}},
    "practice-draft": {"body": {"answer-power": "1 W", "stamp-power": "1"}},
    "practice-reading": {"body": {"question": "power"}},
    "practice-curve": {"body": file("file", CURVE)},
    "rig": HARMLESS,
    "item-preview": HARMLESS,
    "item-preview-reading": {"body": {"question": "power"}, **HARMLESS},
    "new-course": logs("course_created", {"name": "New"}),
    "course-settings": logs("course_changed", {"name": "Renamed"}),
    "course-joining": logs("joining_closed", {"action": "close"}),
    "copy-course": logs("course_copied"),
    "import-roster": logs("roster_uploaded", file("file", LIST)),
    "roster-preview": logs("roster_imported", {"action": "import"}),
    "new-member": logs("member_added", {"username": "newcomer"}),
    "member": logs("member_changed", {"section": "B"}),
    "drop-member": logs("member_dropped", {"action": "drop"}),
    "send-invitations": logs("links_mailed"),
    "send-password-link": logs("links_mailed"),
    "print-invitations": logs("links_printed"),
    "print-password-link": logs("links_printed"),
    "new-set": logs("set_created", {"title": "New", "exercises": "screw-jack"}),
    "edit-set": logs("set_changed", {"title": "Renamed"}),
    "delete-set": logs("set_deleted", arguments=UNUSED_SET),
    "set-retry": logs("set_retried", arguments=[things.failed_set]),
    "copy-set": logs("set_copied"),
    "add-items": logs("items_added", {"exercises": "geared-brake"}),
    "new-pool": logs("pool_made", lambda known: {"items": known["items"]}, arguments=UNUSED_SET),
    "end-pool": logs("pool_ended"),
    "edit-item": logs("item_changed", {"points": "3"}),
    "move-item": logs("item_moved", {"position": "2"}, arguments=UNUSED_ITEM),
    "redraw-item": logs("item_redrawn", arguments=UNUSED_ITEM),
    "remove-item": logs("item_removed", arguments=UNUSED_ITEM),
    "set-extensions": logs(
        "extension_granted", lambda known: {"students": known["student"], "extra_attempts": 1}
    ),
    "remove-extension": logs("extension_removed", arguments=["set", things.extended_student]),
    "override-mark": logs("mark_overridden", {"points": "0", "reason": "Copied"}),
    "set-regrade": logs("regrade_previewed", lambda known: {"item": known["objects"].problem.item_id}),
    "apply-regrade": logs("regrade_applied"),
    "undo-regrade": logs("regrade_undone", arguments=["set", things.applied_regrade]),
    "discard-regrade": logs("regrade_discarded"),
    "set-paper": logs("paper_ordered"),
    "paper-entry": logs(
        "paper_entered", lambda known: {f"answer-{known['problem']}_power": "4"}, query="sheet=student"
    ),
    "paper-import": logs("paper_uploaded", file("table", PAPER)),
    "paper-preview": logs("paper_entered"),
    "new-exercise": logs("exercise_created"),
    "edit-exercise": logs("exercise_edited", {"source": "# Emptied"}),
    "save-exercise": logs("exercise_edited", {"source": "# Emptied", "revision": "1"}),
    "replace-exercise": logs(
        "exercise_edited", lambda known: {"import": "", **file("file", b"# Emptied")(known)}
    ),
    "publish-exercise": logs("exercise_published", {"action": "publish"}, arguments=[things.audited_draft]),
    "share-exercise": logs("exercise_shared", {"shared": "on"}),
    "delete-exercise": logs("exercise_deleted", {"sure": "on"}),
}
DOWNLOADS = {
    "course-export-file": "marks_exported",
    "set-export-file": "marks_exported",
    "paper-file": "paper_downloaded",
    "paper-template": "template_downloaded",
    "submitted-curve": "answer_downloaded",
    "problem-recording": "recording_downloaded",
}


def _uses(route, method, arguments, allowed):
    uses = {} if method == "post" else {"GET": Use(allowed, arguments, logs=DOWNLOADS.get(route, ""))}
    if route in POSTS:
        uses["POST"] = replace(Use(allowed, arguments), **POSTS[route])
    return uses


RULES = {route: _uses(route, *rule) for route, rule in ROUTES.items()} | {"sign-out": {"POST": Use(ANYONE)}}
