from django.urls import path

from mechgrader.curves import api, views

urlpatterns = [
    path("problems/<int:pk>/curves/<str:name>/", views.curve_page, {"practice": False}, "problem-curve"),
    path("practice/<int:pk>/curves/<str:name>/", views.curve_page, {"practice": True}, "practice-curve"),
    path("submissions/<int:pk>/curves/<str:name>/", views.submitted_file, name="submitted-curve"),
]
api_patterns = [
    path("uploads/", api.Uploads.as_view(), name="uploads"),
    path("uploads/<str:id>/", api.UploadDetail.as_view(), name="upload"),
]
