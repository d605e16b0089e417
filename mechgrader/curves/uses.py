"""Recording which uploads the saved answers name, so that those are never dropped."""

from django.db import transaction

from exercises.store.uploads import hold_uploads
from mechgrader.coursework.models import Draft, Practice, Submission
from mechgrader.curves.answers import uploads_named
from mechgrader.curves.models import UploadUse

HOLDERS = {Submission: "submission", Draft: "draft", Practice: "practice"}


def note_uses(instance: Submission | Draft | Practice, created: bool, raw: bool, **_signal: object) -> None:
    named = [upload_id for answer in instance.answers.values() for upload_id in uploads_named(answer)]
    if raw or (created and not named):
        return
    holder = {HOLDERS[type(instance)]: instance}
    uses = UploadUse.objects.filter(**holder)
    if not named:
        uses.delete()
        return
    owner_id = instance.student_id if isinstance(instance, Practice) else instance.problem.student_id
    with transaction.atomic():
        held = hold_uploads(owner_id, named)
        uses.exclude(upload__in=held).delete()
        new = held - set(uses.values_list("upload", flat=True))
        UploadUse.objects.bulk_create(UploadUse(upload_id=key, **holder) for key in new)
