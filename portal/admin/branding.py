"""The pages where the site and a contest get their own name, pictures, contact and announcements."""

from base64 import b64encode
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.validators import URLValidator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest, Picture
from portal.queries.access import Right
from portal.queries.branding import info_of, pictures_of, site_branding
from portal.workflow import NotAllowed, branding

PICTURES = forms.FileInput({"accept": "image/png,image/jpeg,image/gif,image/webp,image/bmp"})
PUBLIC_CONTACT = gettext_lazy("An e-mail address, a phone or a link. Everyone can see it.")
MAX_ANNOUNCEMENT_CHARS = 2000


class SiteForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("name of the site"),
        help_text=gettext_lazy("It heads every page, in place of “wsem”."),
        max_length=80,
        required=False,
    )
    contact = forms.CharField(
        label=gettext_lazy("contact of the site"), help_text=PUBLIC_CONTACT, max_length=300, required=False
    )
    logo = forms.FileField(label=gettext_lazy("Logo"), required=False, widget=PICTURES)
    remove_logo = forms.BooleanField(label=gettext_lazy("Remove the logo"), required=False)


class PictureForm(forms.Form):
    kind = forms.ChoiceField(
        label=gettext_lazy("What it is"),
        choices=Picture.Kind.choices,
        initial=Picture.Kind.LOGO,
        widget=forms.RadioSelect,
    )
    picture = forms.FileField(
        label=gettext_lazy("Picture"),
        help_text=gettext_lazy(
            "PNG or JPEG. Scan a signature or a stamp on white paper: the paper is removed."
        ),
        widget=PICTURES,
    )


class InfoForm(forms.Form):
    contact = forms.CharField(
        label=gettext_lazy("judges' contact"),
        help_text=PUBLIC_CONTACT,
        max_length=500,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    regulation_url = forms.URLField(
        label=gettext_lazy("link to the regulation"),
        max_length=500,
        required=False,
        assume_scheme="https",
        widget=forms.TextInput({"inputmode": "url"}),
    )
    regulation = forms.FileField(
        label=gettext_lazy("The regulation as a file"),
        help_text=gettext_lazy("PDF, DOCX, DOC, ODT or RTF. It is published as it is."),
        required=False,
        widget=forms.FileInput({"accept": ".pdf,.docx,.doc,.odt,.rtf"}),
    )
    remove_regulation = forms.BooleanField(label=gettext_lazy("Remove the regulation's file"), required=False)

    def clean_regulation_url(self) -> str:
        url: str = self.cleaned_data["regulation_url"]
        if url:
            URLValidator(["http", "https"])(url)
        return url


class AnnouncementForm(forms.Form):
    text = forms.CharField(
        label=gettext_lazy("New announcement"),
        help_text=gettext_lazy("It appears on the contest's page at once. No letter is sent."),
        max_length=MAX_ANNOUNCEMENT_CHARS,
        widget=forms.Textarea({"rows": 4}),
    )


def site_profile(request: HttpRequest) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    current = site_branding()
    form = SiteForm(**_sent(request), initial={"name": current.name, "contact": current.contact})
    if not current.logo:
        del form.fields["remove_logo"]
    if form.is_valid():
        data = form.cleaned_data
        try:
            branding.change_site(
                judge_of(request),
                data["name"],
                data["contact"],
                _content(form, "logo"),
                remove_logo=data.get("remove_logo", False),
            )
        except NotAllowed as refusal:
            form.add_error("logo", str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:index")
    context = {"title": _("The site's name and logo"), "form": form}
    return render(request, "admin/branding/site.html", admin.site.each_context(request) | context)


@contest_page("pictures/", "contest_pictures", read=Right.PAPERS)
def pictures(request: HttpRequest, contest: Contest) -> HttpResponse:
    if picture_id := _to_remove(request):
        branding.remove_picture(contest, judge_of(request), picture_id)
        return redirect("admin:contest_pictures", contest.pk)
    form = PictureForm(**_sent(request))
    if form.is_valid():
        try:
            upload = form.cleaned_data["picture"].read()
            branding.add_picture(contest, judge_of(request), form.cleaned_data["kind"], upload)
        except NotAllowed as refusal:
            form.add_error("picture", str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:contest_pictures", contest.pk)
    # Inside the page, so that a signature has no address of its own.
    shown = [(picture, b64encode(picture.data).decode()) for picture in pictures_of(contest).defer(None)]
    title = _("Logos, signatures and stamp")
    return render_page(request, contest, "admin/branding/pictures.html", title, form=form, pictures=shown)


@contest_page("info/", "contest_info", read=Right.PAPERS)
def info(request: HttpRequest, contest: Contest) -> HttpResponse:
    stored = info_of(contest)
    initial = {"contact": stored.contact, "regulation_url": stored.regulation_url}
    form = InfoForm(**_sent(request), initial=initial)
    if not stored.regulation_format:
        del form.fields["remove_regulation"]
    if form.is_valid():
        data = form.cleaned_data
        try:
            branding.change_info(
                contest,
                judge_of(request),
                data["contact"],
                data["regulation_url"],
                _content(form, "regulation"),
                remove_regulation=data.get("remove_regulation", False),
            )
        except NotAllowed as refusal:
            form.add_error("regulation", str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:contest_desk", contest.pk)
    title = _("The regulation's text and the judges' contact")
    return render_page(request, contest, "admin/branding/info.html", title, form=form, info=stored)


@contest_page("announcements/", "contest_announcements")
def announcements(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = AnnouncementForm(**_sent(request))
    if announcement_id := _to_remove(request):
        branding.remove_announcement(contest, judge_of(request), announcement_id)
    elif form.is_valid():
        branding.post_announcement(contest, judge_of(request), form.cleaned_data["text"])
        messages.success(request, _("The announcement is on the contest's page."))
    else:
        context = {"form": form, "announcements": contest.announcements.all()}
        return render_page(
            request, contest, "admin/branding/announcements.html", _("Announcements"), **context
        )
    return redirect("admin:contest_announcements", contest.pk)


def _sent(request: HttpRequest) -> dict[str, Any]:
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


def _content(form: forms.Form, field: str) -> bytes | None:
    file = form.cleaned_data[field]
    return file.read() if file else None


def _to_remove(request: HttpRequest) -> int | None:
    text = request.POST.get("remove", "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 18 else None
