from django.urls import path

from mechgrader.authoring import api
from mechgrader.authoring.views import editing, starting, versions

urlpatterns = [
    path("authoring/", starting.index, name="own-exercises"),
    path("authoring/new/", starting.create, name="new-exercise"),
    path("authoring/<int:pk>/", editing.editor, name="edit-exercise"),
    path("authoring/<int:pk>/save/", editing.save, name="save-exercise"),
    path("authoring/<int:pk>/preview/", editing.preview, name="preview-draft"),
    path("authoring/<int:pk>/publish/", versions.publishing, name="publish-exercise"),
    path("authoring/<int:pk>/versions/", versions.versions, name="exercise-versions"),
    path("authoring/<int:pk>/versions/<int:number>/", versions.version, name="exercise-version"),
    path("authoring/<int:pk>/file/", versions.export, name="export-exercise"),
    path("authoring/<int:pk>/replace/", versions.replace_draft, name="replace-exercise"),
    path("authoring/<int:pk>/reach/", versions.reach, name="share-exercise"),
    path("authoring/<int:pk>/delete/", versions.delete, name="delete-exercise"),
    path("items/<int:pk>/exercise/", versions.item_exercise, name="item-exercise"),
]

api_patterns = [
    path("own-exercises/", api.Exercises.as_view(), name="own-exercises"),
    path("own-exercises/imports/", api.Imports.as_view(), name="own-exercise-imports"),
    path("own-exercises/<int:id>/", api.Exercise.as_view(), name="own-exercise"),
    path("own-exercises/<int:id>/file/", api.File.as_view(), name="own-exercise-file"),
    path("own-exercises/<int:id>/preview/", api.DraftPreview.as_view(), name="own-exercise-preview"),
    path("own-exercises/<int:id>/audit/", api.Audit.as_view(), name="own-exercise-audit"),
    path("own-exercises/<int:id>/versions/", api.Versions.as_view(), name="own-exercise-versions"),
    path("items/<int:id>/exercise/", api.ItemExercise.as_view(), name="item-exercise"),
]
