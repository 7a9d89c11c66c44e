"""The admin site: the stock one, with the pages of a contest added."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, path
from django.utils.translation import gettext_lazy as _

# Filled by portal.admin.access.contest_page, or directly with a view that guards itself.
PAGES: list[URLPattern] = []


class JudgesSite(admin.AdminSite):
    site_header = site_title = _("wsem: judging")
    enable_nav_sidebar = False

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        # It builds on access.py, which builds on this module.
        from portal.admin.index import index

        return index(request)

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return redirect("admin:index")

    def get_urls(self) -> list[Any]:
        from portal.admin.branding import site_profile
        from portal.admin.intake.notice import notice

        # "View on site" would give any judge the address of any object, a private link included.
        stock: list[URLPattern | URLResolver] = [
            url for url in super().get_urls() if getattr(url, "name", "") != "view_on_site"
        ]
        of_the_site = [
            path("site/", self.admin_view(site_profile), name="site_profile"),
            path("privacy/", self.admin_view(notice), name="privacy_notice"),
        ]
        return [*PAGES, *of_the_site, *stock]
