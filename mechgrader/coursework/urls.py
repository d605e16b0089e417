from django.urls import path

from mechgrader.coursework.views import practice, problem_sets, problems, scores
from mechgrader.throttling.submissions import limited_submissions

urlpatterns = [
    path("courses/<int:pk>/sets/new/", problem_sets.new_set, name="new-set"),
    path("sets/<int:pk>/", scores.set_page, name="set"),
    path("sets/<int:pk>/edit/", problem_sets.edit_set, name="edit-set"),
    path("sets/<int:pk>/delete/", problem_sets.delete_set, name="delete-set"),
    path("sets/<int:pk>/progress/", problem_sets.progress, name="set-progress"),
    path("sets/<int:pk>/retry/", problem_sets.retry, name="set-retry"),
    path("sets/<int:pk>/students/<int:student_pk>/", scores.student_work, name="student-work"),
    path("sets/<int:pk>/problems/<int:problem_pk>/", scores.student_solution, name="student-solution"),
    path("problems/<int:pk>/", limited_submissions(problems.problem_page), name="problem"),
    path("problems/<int:pk>/draft/", problems.draft, name="problem-draft"),
    path("problems/<int:pk>/reading/", problems.reading, name="problem-reading"),
    path("problems/<int:pk>/solution/", problems.solution, name="problem-solution"),
    path("courses/<int:pk>/practice/<slug:slug>/", practice.start, name="start-practice"),
    path("practice/<int:pk>/", practice.practice_page, name="practice"),
    path("practice/<int:pk>/draft/", practice.draft, name="practice-draft"),
    path("practice/<int:pk>/reading/", practice.reading, name="practice-reading"),
    path("practice/<int:pk>/solution/", practice.solution, name="practice-solution"),
]
