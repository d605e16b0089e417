from django.apps import AppConfig
from django.db.models.signals import post_save


class CurvesConfig(AppConfig):
    name = "mechgrader.curves"

    def ready(self) -> None:
        from mechgrader.curves.uses import HOLDERS, note_uses

        for model in HOLDERS:
            post_save.connect(note_uses, model)
