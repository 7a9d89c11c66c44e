from django.contrib import admin
from django.urls import include, path

from portal.admin.users import Invitation
from portal.serving.health import healthz

urlpatterns = [
    path("", include("portal.public.urls")),
    path("admin/", admin.site.urls),
    path("my/<token>/invitation/<uidb64>/", Invitation.as_view(), name="invitation"),
    path("", include("portal.participants.urls")),
    path("healthz", healthz, name="healthz"),
    path("i18n/", include("django.conf.urls.i18n")),
]
