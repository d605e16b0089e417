from importlib import import_module

from django.apps import AppConfig


class ProjectConfig(AppConfig):
    name = "mechgrader"

    def ready(self) -> None:
        # Not in the package's __init__, which the offline commands import too.
        import_module("mechgrader.celery")
