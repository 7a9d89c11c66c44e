from django.urls import path, re_path

from portal.common.private_links import private_route
from portal.participants import (
    api,
    confirm,
    consent,
    contest,
    erasure,
    files,
    missing_logs,
    private,
    protest,
    typed,
)

urlpatterns = [
    path("contests/<slug:slug>/", contest.contest_page, name="contest"),
    path("contests/<slug:slug>/upload/", contest.upload, name="upload"),
    path("contests/<slug:slug>/type/", typed.type_log, name="type_log"),
    path("contests/<slug:slug>/logs/", contest.logs_received, name="logs_received"),
    path("contests/<slug:slug>/missing/", missing_logs.missing_logs, name="missing_logs"),
    path("contests/<slug:slug>/sample/", contest.sample, name="sample"),
    path("contests/<slug:slug>/link/", contest.lost_link, name="lost_link"),
    path("contests/<slug:slug>/forget/", contest.forget_links, name="forget_links"),
    path("privacy/", consent.notice_page, name="privacy"),
    path("privacy/<int:number>/", consent.notice_page, name="privacy"),
    re_path(r"^api/contests/(?P<slug>[-\w]+)/logs/?$", api.logs, name="api_logs"),
    path(private_route(), private.private_page, name="private"),
    path(private_route("details/"), private.details, name="private_details"),
    path(private_route("replace/"), files.replace, name="private_replace"),
    path(private_route("edit/"), files.edit, name="private_edit"),
    path(private_route("type/"), typed.retype_log, name="private_retype"),
    path(private_route("withdraw/"), private.withdraw, name="private_withdraw"),
    path(private_route("versions/<int:version_id>/"), files.download, name="private_download"),
    path(private_route("versions/<int:version_id>/restore/"), files.restore, name="private_restore"),
    path(private_route("remove/"), files.remove, name="private_remove"),
    path(private_route("consent/"), consent.consent, name="private_consent"),
    path(private_route("forget/"), private.forget_link, name="private_forget"),
    path(private_route("erase/"), erasure.erase, name="private_erase"),
    path(private_route("protest/"), protest.protest, name="private_protest"),
    path(private_route("contests/<slug:slug>/protest/"), protest.protest, name="private_protest"),
    path(private_route("confirm/"), confirm.confirm, name="confirm"),
]
