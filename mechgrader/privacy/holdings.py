"""Where the database refers to a person. A test fails for a model or a relation that is not listed here."""

from typing import Any

from django.apps import apps
from django.db.models import Exists, Model, OuterRef, QuerySet

from exercises.store.models import Analysis, AssignedRecording, Upload
from mechgrader.accounts.models import User
from mechgrader.curves.models import UploadUse

# The rows that are a person's own, and the way from each to them. All are exported, and erased in this order.
OWN = {
    "curves.UploadUse": "upload__owner",
    "insight.Outcome": "grade__submission__problem__student",
    "regrading.ProblemChange": "problem__student",
    "coursework.Grade": "submission__problem__student",
    "coursework.Submission": "problem__student",
    "coursework.Override": "problem__student",
    "coursework.Draft": "problem__student",
    "coursework.Problem": "student",
    "coursework.Practice": "student",
    "coursework.Extension": "student",
    "timing.Sitting": "student",
    "paper.Sheet": "student",
    "planning.Preview": "user",
    "store.Analysis": "upload__owner",
    "store.Upload": "owner",
    "authoring.KeptDraft": "exercise__owner",
    "authoring.OwnExercise": "owner",
    "jobs.Part": "job__owner",
    "jobs.Job": "owner",
    "rosters.RosterFile": "owner",
    "rosters.PasswordLink": "user",
    "accounts.ApiToken": "user",
    "demo.DemoAccount": "user",
    "courses.Enrolment": "user",
}
# Who did something to another's row. The row stays, without them.
SIGNATURES = {
    "coursework.Submission.entered_by",
    "coursework.Override.author",
    "coursework.Extension.granted_by",
    "regrading.Regrade.previewed_by",
    "regrading.Regrade.applied_by",
    "regrading.Regrade.undone_by",
    "regrading.Regrade.job",
    "authoring.OwnExercise.audit",
}
# Not about them, and gone with the account: links that they printed, and Django's own, which are unused.
CASCADES = {
    "rosters.PasswordLink.printed_by",
    "accounts.User_groups.user",
    "accounts.User_user_permissions.user",
}
# Others' marks rest on these, so whoever has one cannot be erased.
RELIED_ON = {"store.ExerciseVersion.owner", "store.AssignedRecording.upload"}
# No key leads from these to a person, but their text or their plain ids may. `erasing` looks through them.
SEARCHED = {"sessions.Session", "stafflog.Entry", "throttling.Counter", "regrading.Regrade", "store.Variant"}
# Nothing in these is about a student.
IMPERSONAL = {
    "auth.Group",
    "auth.Group_permissions",
    "auth.Permission",
    "contenttypes.ContentType",
    "courses.Course",
    "coursework.Item",
    "coursework.ItemPool",
    "coursework.ProblemSet",
    "regrading.RegradedItem",
    "rosters.GradebookColumns",
    "store.Pool",
}


def own_rows(label: str, user: User) -> QuerySet[Any]:
    model: type[Model] = apps.get_model(label)
    return model._default_manager.filter(**{OWN[label]: user}).order_by("pk")


def loose_uploads() -> QuerySet[Upload]:
    """Neither answers nor recordings. The staff's tables of answers from paper are among them."""
    uploads = Upload.objects.all()
    for model in (UploadUse, Analysis, AssignedRecording):
        uploads = uploads.exclude(Exists(model.objects.filter(upload=OuterRef("pk"))))
    return uploads
