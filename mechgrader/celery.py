"""The Celery application: `celery -A mechgrader worker`."""

import os
from typing import Any

from celery import Celery, bootsteps, signals
from django.conf import settings

from mechgrader import numerics

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrader.settings")
numerics.use_one_thread()
numerics.find_room_for_compiled_code()

NICENESS = 10


@signals.worker_process_init.connect
def give_way(**_signal: object) -> None:
    """Where they share a machine, the site and the sweeper get the processor before the tasks do."""
    # The embedded worker gets this signal too, and would hold the interpreter's lock while it waits.
    if hasattr(os, "nice") and not settings.EMBEDDED_WORKER:
        os.nice(NICENESS)


class SweeperStep(bootsteps.StartStopStep):
    """Every worker sweeps, so that no scheduler has to run beside them."""

    def create(self, parent: Any) -> Any:
        from exercises.store.sweeper import Sweeper  # Models load only once Django is set up.

        return Sweeper()


class WarmerStep(bootsteps.StartStopStep):
    def create(self, parent: Any) -> Any:
        from exercises.store.warming import Warmer

        return Warmer()


app = Celery("mechgrader")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.steps["worker"].update([SweeperStep, WarmerStep])
# Threads other than this one find the application through the default.
app.set_default()
