from django.urls import path

from mechgrader.jobs import api, views

urlpatterns = [path("jobs/<uuid:pk>/progress/", views.progress, name="job-progress")]
api_patterns = [path("jobs/<uuid:id>/", api.JobDetail.as_view(), name="job")]
