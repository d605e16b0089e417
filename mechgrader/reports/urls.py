from django.urls import path

from mechgrader.reports import api, views

urlpatterns = [
    path("courses/<int:pk>/gradebook/", views.gradebook, name="gradebook"),
    path("courses/<int:pk>/gradebook/<int:student_pk>/", views.student_record, name="student-record"),
    path("courses/<int:pk>/gradebook/dropped/", views.dropped, name="dropped-work"),
    path("courses/<int:pk>/gradebook/overrides/", views.log, name="override-log"),
    path("courses/<int:pk>/export/", views.course_export, name="course-export"),
    path("courses/<int:pk>/export/<slug:kind>/", views.course_export, name="course-export-file"),
    path("sets/<int:pk>/export/", views.set_export, name="set-export"),
    path("sets/<int:pk>/export/<slug:kind>/", views.set_export, name="set-export-file"),
    path("sets/<int:pk>/problems/<int:problem_pk>/override/", views.override, name="override-mark"),
]
api_patterns = [
    path("courses/<int:id>/gradebook/", api.CourseGradebook.as_view(), name="course-gradebook"),
    path("courses/<int:id>/gradebook/dropped/", api.DroppedStudents.as_view(), name="dropped-work"),
    path("courses/<int:id>/overrides/", api.OverrideLog.as_view(), name="override-log"),
    path("courses/<int:id>/exports/", api.CourseExports.as_view(), name="course-exports"),
    path("courses/<int:id>/exports/<slug:form>/", api.CourseExport.as_view(), name="course-export"),
    path("sets/<int:id>/gradebook/", api.SetGradebook.as_view(), name="set-gradebook"),
    path("sets/<int:id>/students/<int:student>/", api.StudentWork.as_view(), name="student-work"),
    path("sets/<int:id>/problems/<int:problem>/overrides/", api.Overrides.as_view(), name="overrides"),
    path("sets/<int:id>/exports/", api.SetExports.as_view(), name="set-exports"),
    path("sets/<int:id>/exports/<slug:form>/", api.SetExport.as_view(), name="set-export"),
]
