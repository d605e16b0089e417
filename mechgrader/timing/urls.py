from django.urls import path

from mechgrader.timing import api, views

urlpatterns = [
    path("sets/<int:pk>/start/", views.start, name="start-set"),
    path("sets/<int:pk>/clock/", views.clock, name="set-clock"),
    path("sets/<int:pk>/extensions/", views.extensions, name="set-extensions"),
    path("sets/<int:pk>/extensions/<int:student_pk>/remove/", views.remove, name="remove-extension"),
]
api_patterns = [
    path("my-sets/", api.OwnSets.as_view(), name="my-sets"),
    path("my-sets/<int:id>/start/", api.Start.as_view(), name="start-set"),
    path("sets/<int:id>/extensions/", api.Extensions.as_view(), name="extensions"),
    path("sets/<int:id>/extensions/<int:student_id>/", api.ExtensionDetail.as_view(), name="extension"),
]
