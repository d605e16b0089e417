from django.urls import path

from mechgrader.privacy import api, views

urlpatterns = [path("account/data/", views.own_data, name="own-data")]
api_patterns = [path("account/data/", api.OwnData.as_view(), name="own-data")]
