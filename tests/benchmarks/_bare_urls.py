"""The yardstick: a Django view that inserts one row."""

from django.db import models
from django.http import JsonResponse
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt


class Row(models.Model):
    body = models.TextField()

    class Meta:
        app_label = "bare"

    def __str__(self):
        return f"row {self.pk}"


@csrf_exempt
def insert(request):
    return JsonResponse({"id": Row.objects.create(body=request.body.decode()).pk}, status=201)


urlpatterns = [path("api/v1/bare/", insert), path("", include("mechgrader.urls"))]
