from django.urls import path

from mechgrader.stafflog import api, views

urlpatterns = [path("courses/<int:pk>/log/", views.staff_log, name="staff-log")]
api_patterns = [
    path("courses/<int:id>/log/", api.StaffLog.as_view(), name="staff-log"),
    path("account/actions/", api.OwnActions.as_view(), name="own-actions"),
]
