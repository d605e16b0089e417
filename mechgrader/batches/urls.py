from django.urls import path

from mechgrader.batches import api

api_patterns = [
    path("batches/", api.Batches.as_view(), name="batches"),
    path("batches/<uuid:id>/", api.Batch.as_view(), name="batch"),
    path("batches/<uuid:id>/results/", api.BatchResults.as_view(), name="batch-results"),
    path("batches/<uuid:id>/download/<slug:form>/", api.BatchDownload.as_view(), name="batch-download"),
]
