from django.urls import path

from mechgrader.explorer import views

urlpatterns = [
    path("explorer/", views.index, name="explorers"),
    path("explorer/<slug:slug>/", views.page, name="explorer"),
    path("explorer/<slug:slug>/update/", views.update, name="explorer-update"),
    path("explorer/<slug:slug>/<slug:plot>.<slug:file_format>", views.download, name="explorer-download"),
]
