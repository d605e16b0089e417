from django.urls import path

from mechgrader.planning.api import items as items_api
from mechgrader.planning.api import preview as preview_api
from mechgrader.planning.api import sets as sets_api
from mechgrader.planning.views import copies, items, preview

urlpatterns = [
    path("courses/<int:pk>/copy/", copies.copy_course, name="copy-course"),
    path("sets/<int:pk>/copy/", copies.copy_set, name="copy-set"),
    path("sets/<int:pk>/add/", items.add_items, name="add-items"),
    path("sets/<int:pk>/pool/", items.new_pool, name="new-pool"),
    path("sets/<int:pk>/preview/", preview.set_preview, name="set-preview"),
    path("pools/<int:pk>/end/", items.end_pool, name="end-pool"),
    path("items/<int:pk>/", items.edit_item, name="edit-item"),
    path("items/<int:pk>/move/", items.move_item, name="move-item"),
    path("items/<int:pk>/redraw/", items.redraw_item, name="redraw-item"),
    path("items/<int:pk>/remove/", items.remove_item, name="remove-item"),
    path("items/<int:pk>/preview/", preview.item_preview, name="item-preview"),
    path("items/<int:pk>/preview/reading/", preview.reading, name="item-preview-reading"),
    path("items/<int:pk>/preview/solution/", preview.solution, name="item-preview-solution"),
    path("items/<int:pk>/preview/recording/", preview.recording, name="item-preview-recording"),
]
api_patterns = [
    path("courses/<int:id>/sets/", sets_api.CourseSets.as_view(), name="course-sets"),
    path("courses/<int:id>/copy/", sets_api.CourseCopies.as_view(), name="course-copy"),
    path("sets/<int:id>/", sets_api.SetDetail.as_view(), name="set"),
    path("sets/<int:id>/retry/", sets_api.SetRetry.as_view(), name="set-retry"),
    path("sets/<int:id>/copy/", sets_api.SetCopies.as_view(), name="set-copy"),
    path("sets/<int:id>/items/", items_api.SetItems.as_view(), name="set-items"),
    path("sets/<int:id>/pools/", items_api.SetPools.as_view(), name="set-pools"),
    path("pools/<int:id>/", items_api.PoolDetail.as_view(), name="pool"),
    path("items/<int:id>/", items_api.ItemDetail.as_view(), name="item"),
    path("items/<int:id>/redraw/", items_api.ItemRedraw.as_view(), name="item-redraw"),
    path("items/<int:id>/preview/", preview_api.PreviewDetail.as_view(), name="preview"),
    path("items/<int:id>/preview/marks/", preview_api.PreviewMarks.as_view(), name="preview-marks"),
    path(
        "items/<int:id>/preview/recording/", preview_api.PreviewRecording.as_view(), name="preview-recording"
    ),
]
