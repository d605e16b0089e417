from django.urls import path

from mechgrader.courses import views

urlpatterns = [
    path("courses/new/", views.new_course, name="new-course"),
    path("courses/<int:pk>/", views.course_page, name="course"),
    path("courses/<int:pk>/settings/", views.course_settings, name="course-settings"),
    path("courses/<int:pk>/joining/", views.change_joining, name="course-joining"),
    path("join/<str:code>/", views.join, name="join"),
]
