from django.apps import AppConfig
from django.db.models.signals import post_save


class InsightConfig(AppConfig):
    name = "mechgrader.insight"

    def ready(self) -> None:
        from mechgrader.coursework.models import Grade
        from mechgrader.insight.outcomes import note_grade

        post_save.connect(note_grade, sender=Grade)
