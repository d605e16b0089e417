from django.urls import path

from mechgrader.paper import api
from mechgrader.paper.views import entering, importing, printing

urlpatterns = [
    path("sets/<int:pk>/paper/", printing.paper, name="set-paper"),
    path("sets/<int:pk>/paper/files/<uuid:job_pk>/", printing.file, name="paper-file"),
    path("sets/<int:pk>/paper/answers/", entering.enter, name="paper-entry"),
    path("sets/<int:pk>/paper/template/<slug:file_format>/", importing.template, name="paper-template"),
    path("sets/<int:pk>/paper/import/", importing.send, name="paper-import"),
    path("sets/<int:pk>/paper/import/<uuid:upload_pk>/", importing.preview, name="paper-preview"),
]
api_patterns = [
    path("sets/<int:id>/paper/files/", api.Files.as_view(), name="paper-files"),
    path("sets/<int:id>/paper/files/<uuid:job>/", api.File.as_view(), name="paper-file"),
    path("sets/<int:id>/paper/answers/", api.SheetAnswers.as_view(), name="paper-answers"),
    path("sets/<int:id>/paper/template/<slug:form>/", api.Template.as_view(), name="paper-template"),
    path("sets/<int:id>/paper/imports/", api.Imports.as_view(), name="paper-imports"),
]
