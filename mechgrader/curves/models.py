from django.db import models

from exercises.store.models import Upload
from mechgrader.coursework.models import Draft, Practice, Submission


class UploadUse(models.Model):
    """Keeps an upload for as long as the answers of one submission, draft or practice name it."""

    upload = models.ForeignKey(Upload, models.RESTRICT, related_name="+")
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, related_name="+")
    draft = models.ForeignKey(Draft, models.CASCADE, null=True, related_name="+")
    practice = models.ForeignKey(Practice, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return f"use of upload {self.upload_id}"
