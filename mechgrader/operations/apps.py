import logging

from django.apps import AppConfig
from django.conf import settings

from mechgrader.operations import task_log


class OperationsConfig(AppConfig):
    name = "mechgrader.operations"

    def ready(self) -> None:
        if settings.JSON_LOGS:
            logging.captureWarnings(True)
            task_log.connect()
