from django.http import StreamingHttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request

from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.privacy.exporting import MEDIA_TYPE, download


class OwnData(ApiView):
    @extend_schema(
        operation_id="download_own_data",
        parameters=[LANGUAGE_PARAMETER],
        responses={(200, MEDIA_TYPE): OpenApiResponse(OpenApiTypes.BINARY, "The file."), **failures(403)},
    )
    def get(self, request: Request) -> StreamingHttpResponse:
        """Your account, work, marks and uploads, as a zip file. Marks that are withheld are left out."""
        return download(caller(request), self.language)
