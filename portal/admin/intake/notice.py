"""The operator's privacy notice."""

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.admin.access import judge_of
from portal.models import PrivacyNotice
from portal.workflow.intake.consent import save_notice

MAX_NOTICE_CHARS = 50_000


class NoticeForm(forms.Form):
    text_ru = forms.CharField(
        label=gettext_lazy("Text in Russian"),
        required=False,
        max_length=MAX_NOTICE_CHARS,
        widget=forms.Textarea,
    )
    text_en = forms.CharField(
        label=gettext_lazy("Text in English"),
        required=False,
        max_length=MAX_NOTICE_CHARS,
        widget=forms.Textarea,
    )


def notice(request: HttpRequest) -> HttpResponse:
    if not judge_of(request).is_superuser:
        raise PermissionDenied
    latest = PrivacyNotice.objects.last()
    initial = {"text_ru": latest.text_ru, "text_en": latest.text_en} if latest else {}
    form = NoticeForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        save_notice(by=judge_of(request), **form.cleaned_data)
        messages.success(request, _("The privacy notice is saved."))
        return redirect("admin:privacy_notice")
    context = {"title": _("Privacy notice"), "form": form, "versions": PrivacyNotice.objects.reverse()}
    return render(request, "admin/intake/notice.html", admin.site.each_context(request) | context)
