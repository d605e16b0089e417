from django.urls import path

from mechgrader.rig import api, views

urlpatterns = [
    path("rig/", views.analyse, name="rig"),
    path("rig/<uuid:pk>/", views.analysis, name="rig-analysis"),
    path("problems/<int:pk>/recording/", views.problem_recording, name="problem-recording"),
    path("practice/<int:pk>/recording/", views.practice_recording, name="practice-recording"),
    path("catalog/<slug:slug>/recording/", views.preview_recording, name="exercise-recording"),
]
api_patterns = [
    path("problems/<int:id>/recording/", api.ProblemRecording.as_view(), name="problem-recording"),
    path("recordings/", api.Recordings.as_view(), name="recordings"),
    path("analyses/", api.Analyses.as_view(), name="analyses"),
    path("analyses/<uuid:id>/", api.AnalysisDetail.as_view(), name="analysis"),
]
