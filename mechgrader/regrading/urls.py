from django.urls import path

from mechgrader.regrading import api, views

urlpatterns = [
    path("sets/<int:pk>/regrades/", views.regrade_tab, name="set-regrade"),
    path("sets/<int:pk>/regrades/<int:regrade_pk>/", views.regrade_page, name="regrade"),
    path("sets/<int:pk>/regrades/<int:regrade_pk>/apply/", views.apply, name="apply-regrade"),
    path("sets/<int:pk>/regrades/<int:regrade_pk>/undo/", views.undo, name="undo-regrade"),
    path("sets/<int:pk>/regrades/<int:regrade_pk>/discard/", views.discard, name="discard-regrade"),
]
api_patterns = [
    path("sets/<int:id>/regrade-needs/", api.RegradeNeeds.as_view(), name="regrade-needs"),
    path("sets/<int:id>/regrades/", api.Regrades.as_view(), name="regrades"),
    path("sets/<int:id>/regrades/<int:regrade>/", api.RegradeDetail.as_view(), name="regrade"),
    path(
        "sets/<int:id>/regrades/<int:regrade>/students/",
        api.RegradeStudents.as_view(),
        name="regrade-students",
    ),
    path("sets/<int:id>/regrades/<int:regrade>/apply/", api.ApplyRegrade.as_view(), name="apply-regrade"),
    path("sets/<int:id>/regrades/<int:regrade>/undo/", api.UndoRegrade.as_view(), name="undo-regrade"),
]
