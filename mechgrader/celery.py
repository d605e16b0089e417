"""The Celery application: `celery -A mechgrader worker`."""

import os
from typing import Any

from celery import Celery, bootsteps

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrader.settings")


class SweeperStep(bootsteps.StartStopStep):
    """Every worker sweeps, so that no scheduler has to run beside them."""

    def create(self, parent: Any) -> Any:
        from exercises.store.sweeping import Sweeper  # Models load only once Django is set up.

        return Sweeper()


app = Celery("mechgrader")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.steps["worker"].add(SweeperStep)
# Threads other than this one find the application through the default.
app.set_default()
