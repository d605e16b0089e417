from django.apps import AppConfig
from django.db.models.signals import post_save


class InsightConfig(AppConfig):
    name = "mechgrader.insight"

    def ready(self) -> None:
        from mechgrader.coursework.models import Grade
        from mechgrader.coursework.submitting import storing_grade
        from mechgrader.insight.outcomes import note_grade, outcome_of

        post_save.connect(note_grade, sender=Grade)
        storing_grade.connect(outcome_of)
