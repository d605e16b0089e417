from django.urls import include, path, re_path

from mechgrader.api.errors import unknown_route
from mechgrader.api.routes import health

urlpatterns = [
    path("healthz", health, name="health"),
    path("", include("mechgrader.operations.urls")),
    path("api/v1/", include("mechgrader.api.urls")),
    re_path(r"^api/", unknown_route),
    path("", include("mechgrader.pages.urls")),
]
