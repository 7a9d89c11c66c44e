"""The admin site: the stock one, with the pages of a contest added."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.views import PasswordChangeView
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, path, reverse
from django.utils.translation import gettext_lazy as _

from portal.admin.login_forms import OwnPasswordForm, SignInForm

# Filled by portal.admin.access.contest_page, or directly with a view that guards itself.
PAGES: list[URLPattern] = []


class JudgesSite(admin.AdminSite):
    site_header = site_title = _("wsem: judging")
    enable_nav_sidebar = False
    login_form = SignInForm

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        view = PasswordChangeView.as_view(
            form_class=OwnPasswordForm,
            template_name="admin/desk/password.html",
            success_url=reverse("admin:password_change_done"),
            extra_context=self.each_context(request),
        )
        return view(request)

    def password_change_done(self, request: HttpRequest, extra_context: Any = None) -> Any:
        messages.success(request, _("The password is changed."))
        return redirect("admin:index")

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
