from django.urls import include, path

urlpatterns = [
    path("", include("mechgrader.pages.urls")),
]
