from django.apps import AppConfig
from django.db.models.signals import post_delete


class PlanningConfig(AppConfig):
    name = "mechgrader.planning"

    def ready(self) -> None:
        from mechgrader.planning.models import Preview
        from mechgrader.planning.previewing import free_numbers

        post_delete.connect(free_numbers, Preview)
