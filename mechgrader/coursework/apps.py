from django.apps import AppConfig


class CourseworkConfig(AppConfig):
    name = "mechgrader.coursework"

    def ready(self) -> None:
        from mechgrader.courses.services import student_enrolled
        from mechgrader.coursework.dealing import assign_to_newcomer

        student_enrolled.connect(assign_to_newcomer)
