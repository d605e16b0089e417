"""Every route that answers with a page."""

from django.urls import include, path
from django.views.i18n import set_language

from mechgrader.pages import catalog, home

urlpatterns = [
    path("", home.home, name="home"),
    path("language/", set_language, name="language"),
    path("catalog/", catalog.catalog, name="catalog"),
    path("catalog/<slug:slug>/", catalog.preview, name="exercise"),
    path("", include("mechgrader.accounts.urls")),
    path("", include("mechgrader.courses.urls")),
    path("", include("mechgrader.coursework.urls")),
    path("", include("mechgrader.curves.urls")),
    path("", include("mechgrader.rig.urls")),
    path("", include("mechgrader.jobs.urls")),
    path("", include("mechgrader.rosters.urls")),
    path("", include("mechgrader.timing.urls")),
    path("", include("mechgrader.planning.urls")),
    path("", include("mechgrader.reports.urls")),
    path("", include("mechgrader.insight.urls")),
    path("", include("mechgrader.regrading.urls")),
    path("", include("mechgrader.paper.urls")),
    path("", include("mechgrader.authoring.urls")),
    path("", include("mechgrader.tokens.urls")),
    path("", include("mechgrader.stafflog.urls")),
    path("", include("mechgrader.privacy.urls")),
    path("", include("mechgrader.explorer.urls")),
]
