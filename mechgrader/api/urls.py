from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerSplitView
from rest_framework.renderers import JSONRenderer

from mechgrader.api import routes
from mechgrader.authoring import urls as authoring
from mechgrader.batches import urls as batches
from mechgrader.coursework import api as coursework
from mechgrader.curves import urls as curves
from mechgrader.insight import urls as insight
from mechgrader.jobs import urls as jobs
from mechgrader.paper import urls as paper
from mechgrader.planning import urls as planning
from mechgrader.privacy import urls as privacy
from mechgrader.regrading import urls as regrading
from mechgrader.reports import urls as reports
from mechgrader.rig import urls as rig
from mechgrader.rosters import urls as rosters
from mechgrader.stafflog import urls as stafflog
from mechgrader.timing import urls as timing

app_name = "api"
_schema = SpectacularJSONAPIView.as_view(renderer_classes=[JSONRenderer], metadata_class=None)
_reference = SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api/reference.html")

urlpatterns = [
    path("exercises/", routes.ExerciseList.as_view(), name="exercises"),
    path("exercises/<slug:slug>/", routes.ExerciseDetail.as_view(), name="exercise"),
    path("solve/", routes.Solve.as_view(), name="solve"),
    path("grade/", routes.Grade.as_view(), name="grade"),
    path("curves/", routes.Curves.as_view(), name="curves"),
    path("problems/", coursework.ProblemList.as_view(), name="problems"),
    path("problems/<int:id>/", coursework.ProblemDetail.as_view(), name="problem"),
    path("problems/<int:id>/submissions/", coursework.Submissions.as_view(), name="submissions"),
    *curves.api_patterns,
    *rig.api_patterns,
    *jobs.api_patterns,
    *rosters.api_patterns,
    *timing.api_patterns,
    *planning.api_patterns,
    *reports.api_patterns,
    *insight.api_patterns,
    *regrading.api_patterns,
    *paper.api_patterns,
    *authoring.api_patterns,
    *batches.api_patterns,
    *stafflog.api_patterns,
    *privacy.api_patterns,
    path("schema/", _schema, name="schema"),
    path("docs/", _reference, name="docs"),
]
