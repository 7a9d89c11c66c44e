from django.urls import path, re_path

from portal.participants import api, contest, private, protest

urlpatterns = [
    path("contests/<slug:slug>/", contest.contest_page, name="contest"),
    path("contests/<slug:slug>/upload/", contest.upload, name="upload"),
    path("contests/<slug:slug>/logs/", contest.logs_received, name="logs_received"),
    path("contests/<slug:slug>/sample/", contest.sample, name="sample"),
    path("contests/<slug:slug>/link/", contest.lost_link, name="lost_link"),
    re_path(r"^api/contests/(?P<slug>[-\w]+)/logs/?$", api.logs, name="api_logs"),
    path("my/<str:token>/", private.private_page, name="private"),
    path("my/<str:token>/details/", private.details, name="private_details"),
    path("my/<str:token>/replace/", private.replace, name="private_replace"),
    path("my/<str:token>/edit/", private.edit, name="private_edit"),
    path("my/<str:token>/withdraw/", private.withdraw, name="private_withdraw"),
    path("my/<str:token>/versions/<int:version_id>/", private.download, name="private_download"),
    path("my/<str:token>/protest/", protest.protest, name="private_protest"),
    path("my/<str:secret>/confirm/", private.confirm, name="confirm"),
]
