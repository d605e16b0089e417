"""Which routes are logged, and as what. The walk of every route fails for one that is missing here."""

from typing import NamedTuple


class Logged(NamedTuple):
    action: str
    about: str = ""  # What the route's first argument is: a key of `subjects.FINDERS`.
    makes: str = ""  # "course", "set", "exercise" or "member", if the reply names a new one.


# A page by its route, which takes a POST. The API by "METHOD route".
CHANGES = {
    "new-course": Logged("course_created", makes="course"),
    "POST api:courses": Logged("course_created", makes="course"),
    "course-settings": Logged("course_changed", "course"),
    "course-joining": Logged("course_changed", "course"),
    "PATCH api:course": Logged("course_changed", "course"),
    "POST api:join-link": Logged("join_link_renewed", "course"),
    "copy-course": Logged("course_copied", "course"),
    "POST api:course-copy": Logged("course_copied", "course"),
    "import-roster": Logged("roster_uploaded", "course"),
    "roster-preview": Logged("roster_imported", "course"),
    "POST api:roster-import": Logged("roster_imported", "course"),
    "new-member": Logged("member_added", "course", "member"),
    "POST api:members": Logged("member_added", "course", "member"),
    "member": Logged("member_changed", "course"),
    "PATCH api:member": Logged("member_changed", "course"),
    "drop-member": Logged("member_restored", "course"),
    "send-invitations": Logged("links_mailed", "course"),
    "send-password-link": Logged("links_mailed", "course"),
    "POST api:invitations": Logged("links_mailed", "course"),
    "print-invitations": Logged("links_printed", "course"),
    "print-password-link": Logged("links_printed", "course"),
    "POST api:password-links": Logged("links_printed", "course"),
    "new-set": Logged("set_created", "course", "set"),
    "POST api:course-sets": Logged("set_created", "course", "set"),
    "edit-set": Logged("set_changed", "set"),
    "PATCH api:set": Logged("set_changed", "set"),
    "delete-set": Logged("set_deleted", "set"),
    "DELETE api:set": Logged("set_deleted", "set"),
    "copy-set": Logged("set_copied", "set", "set"),
    "POST api:set-copy": Logged("set_copied", "set", "set"),
    "set-retry": Logged("set_retried", "set"),
    "POST api:set-retry": Logged("set_retried", "set"),
    "add-items": Logged("items_added", "set"),
    "POST api:set-items": Logged("items_added", "set"),
    "edit-item": Logged("item_changed", "item"),
    "PATCH api:item": Logged("item_changed", "item"),
    "move-item": Logged("item_moved", "item"),
    "redraw-item": Logged("item_redrawn", "item"),
    "POST api:item-redraw": Logged("item_redrawn", "item"),
    "remove-item": Logged("item_removed", "item"),
    "DELETE api:item": Logged("item_removed", "item"),
    "new-pool": Logged("pool_made", "set"),
    "POST api:set-pools": Logged("pool_made", "set"),
    "end-pool": Logged("pool_ended", "pool"),
    "DELETE api:pool": Logged("pool_ended", "pool"),
    "set-extensions": Logged("extension_granted", "set"),
    "POST api:extensions": Logged("extension_granted", "set"),
    "remove-extension": Logged("extension_removed", "set"),
    "DELETE api:extension": Logged("extension_removed", "set"),
    "override-mark": Logged("mark_overridden", "set"),
    "POST api:overrides": Logged("mark_overridden", "set"),
    "set-regrade": Logged("regrade_previewed", "set"),
    "POST api:regrades": Logged("regrade_previewed", "set"),
    "apply-regrade": Logged("regrade_applied", "set"),
    "POST api:apply-regrade": Logged("regrade_applied", "set"),
    "undo-regrade": Logged("regrade_undone", "set"),
    "POST api:undo-regrade": Logged("regrade_undone", "set"),
    "discard-regrade": Logged("regrade_discarded", "set"),
    "DELETE api:regrade": Logged("regrade_discarded", "set"),
    "set-paper": Logged("paper_ordered", "set"),
    "POST api:paper-files": Logged("paper_ordered", "set"),
    "paper-import": Logged("paper_uploaded", "set"),
    "paper-entry": Logged("paper_entered", "set"),
    "paper-preview": Logged("paper_entered", "set"),
    "POST api:paper-answers": Logged("paper_entered", "set"),
    "POST api:paper-imports": Logged("paper_entered", "set"),
    "new-exercise": Logged("exercise_created", makes="exercise"),
    "POST api:own-exercises": Logged("exercise_created", makes="exercise"),
    "POST api:own-exercise-imports": Logged("exercise_created", makes="exercise"),
    "save-exercise": Logged("exercise_edited", "exercise"),
    "edit-exercise": Logged("exercise_edited", "exercise"),
    "replace-exercise": Logged("exercise_edited", "exercise"),
    "PUT api:own-exercise-file": Logged("exercise_edited", "exercise"),
    "PATCH api:own-exercise": Logged("exercise_edited", "exercise"),
    "publish-exercise": Logged("exercise_audited", "exercise"),
    "POST api:own-exercise-audit": Logged("exercise_audited", "exercise"),
    "POST api:own-exercise-versions": Logged("exercise_published", "exercise"),
    "share-exercise": Logged("exercise_shared", "exercise"),
    "delete-exercise": Logged("exercise_deleted", "exercise"),
    "DELETE api:own-exercise": Logged("exercise_deleted", "exercise"),
    "POST api:batches": Logged("batch_started"),
    "DELETE api:batch": Logged("batch_deleted"),
    "tokens": Logged("token_made"),
    "revoke-token": Logged("token_revoked"),
}

# Students' data that leaves as a file, or in bulk through the API.
READS = {
    "course-export-file": Logged("marks_exported", "course"),
    "api:course-export": Logged("marks_exported", "course"),
    "set-export-file": Logged("marks_exported", "set"),
    "api:set-export": Logged("marks_exported", "set"),
    "paper-file": Logged("paper_downloaded", "set"),
    "api:paper-file": Logged("paper_downloaded", "set"),
    "paper-template": Logged("template_downloaded", "set"),
    "api:paper-template": Logged("template_downloaded", "set"),
    "submitted-curve": Logged("answer_downloaded", "submission"),
    "problem-recording": Logged("recording_downloaded", "problem"),
    "api:problem-recording": Logged("recording_downloaded", "problem"),
    "api:batch-download": Logged("batch_downloaded"),
    "api:members": Logged("roster_read", "course"),
    "api:course-gradebook": Logged("marks_read", "course"),
    "api:dropped-work": Logged("marks_read", "course"),
    "api:set-gradebook": Logged("marks_read", "set"),
    "api:student-work": Logged("work_read", "set"),
    "api:paper-answers": Logged("work_read", "set"),
}

# Where a route does several things: the route, a field of the request and its value. In the API
# that must be the only field.
VARIANTS: dict[tuple[str, str, object], str] = {
    ("course-joining", "action", "renew"): "join_link_renewed",
    ("course-joining", "action", "open"): "joining_opened",
    ("course-joining", "action", "close"): "joining_closed",
    ("drop-member", "action", "drop"): "member_dropped",
    ("api:member", "dropped", True): "member_dropped",
    ("api:member", "dropped", False): "member_restored",
    ("publish-exercise", "action", "publish"): "exercise_published",
    ("api:own-exercise", "shared", True): "exercise_shared",
    ("api:own-exercise", "shared", False): "exercise_shared",
}


def logged_as(route: str, method: str) -> Logged | None:
    if method == "GET":
        return READS.get(route)
    if method == "POST" and route in CHANGES:
        return CHANGES[route]
    return CHANGES.get(f"{method} {route}")
