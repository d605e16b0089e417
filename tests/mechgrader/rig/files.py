"""Recordings whose truth is known, as they are sent."""

from functools import cache
from math import pi, radians

from django.core.files.uploadedfile import SimpleUploadedFile

from exercises.store.uploads import store_upload
from tests.support import plain_rig

TRUTH = {
    "mean_speed": 280 * pi / 30,
    "measured_lift": 4.3,
    "measured_rise_angle": 75,
    "separation_seen": False,
}


@cache
def real_run(**changes):
    """The worked rig, with the cam and the speed of TRUTH."""
    built = {"lift": 0.0043, "rise_angle": radians(75), "cam_speed": TRUTH["mean_speed"]}
    return plain_rig.csv(plain_rig.record(**{**built, **changes}).table)


def as_file(content, name="run.csv"):
    return SimpleUploadedFile(name, content)


def uploaded(user, content=None):
    return store_upload(owner_id=user.pk, name="run.csv", content=content or real_run())
