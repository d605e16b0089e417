from django.urls import path

from mechgrader.insight import api, views

urlpatterns = [path("sets/<int:pk>/insight/", views.insight_page, name="set-insight")]
api_patterns = [path("sets/<int:id>/insight/", api.SetInsight.as_view(), name="set-insight")]
