from django.urls import path

from mechgrader.courses import api as courses
from mechgrader.rosters import api
from mechgrader.rosters.views import addresses, importing, passwords, roster

_ROSTER = "courses/<int:pk>/roster/"

urlpatterns = [
    path(_ROSTER, roster.roster, name="roster"),
    path(f"{_ROSTER}import/", importing.upload, name="import-roster"),
    path(f"{_ROSTER}import/<uuid:file_id>/", importing.preview, name="roster-preview"),
    path(f"{_ROSTER}add/", roster.new_member, name="new-member"),
    path(f"{_ROSTER}invitations/", roster.send_links, name="send-invitations"),
    path(f"{_ROSTER}links/", roster.print_links, name="print-invitations"),
    path(f"{_ROSTER}<int:user_id>/", roster.member_page, name="member"),
    path(f"{_ROSTER}<int:user_id>/drop/", roster.drop_or_restore, name="drop-member"),
    path(f"{_ROSTER}<int:user_id>/invitation/", roster.send_links, name="send-password-link"),
    path(f"{_ROSTER}<int:user_id>/link/", roster.print_links, name="print-password-link"),
    path("forgotten-password/", passwords.forgotten, name="forgotten-password"),
    path("password/<str:token>/", passwords.choose_password, name="choose-password"),
    path("account/confirm-email/", passwords.confirm_email, name="confirm-email"),
    path("account/email/", addresses.own_address, name="own-address"),
    path("account/email/<uuid:job_id>/<str:token>/", addresses.new_address, name="new-address"),
]
api_patterns = [
    path("courses/", courses.Courses.as_view(), name="courses"),
    path("courses/<int:id>/", courses.CourseDetail.as_view(), name="course"),
    path("courses/<int:id>/join-link/", courses.JoinLink.as_view(), name="join-link"),
    path("courses/<int:id>/roster/", api.Members.as_view(), name="members"),
    path("courses/<int:id>/roster/preview/", api.RosterPreview.as_view(), name="roster-preview"),
    path("courses/<int:id>/roster/import/", api.RosterImport.as_view(), name="roster-import"),
    path("courses/<int:id>/roster/<int:user_id>/", api.MemberDetail.as_view(), name="member"),
    path("courses/<int:id>/invitations/", api.Invitations.as_view(), name="invitations"),
    path("courses/<int:id>/password-links/", api.PrintedLinks.as_view(), name="password-links"),
]
