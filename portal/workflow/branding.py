"""Change what makes the portal and a contest their owners' own. Each function raises NotAllowed."""

from hashlib import sha256
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from portal.documents.pictures import BadPicture, as_png
from portal.models import Announcement, Contest, ContestInfo, KeptLetterhead, Picture, Release, SiteProfile
from portal.queries.branding import info_of, logos_of, pictures_of
from portal.queries.letterhead import SIGNING_ROLES, current_letterhead, panel_of, signer
from portal.workflow import NotAllowed
from portal.workflow.audit import record

MAX_LOGOS = 4
MAX_REGULATION_MEGABYTES = 8


def change_site(by: User, name: str, contact: str, logo: bytes | None, *, remove_logo: bool = False) -> None:
    picture = None if logo is None else _picture(None, Picture.Kind.LOGO, logo)
    with transaction.atomic():
        SiteProfile.objects.update_or_create(pk=1, defaults={"name": name, "contact": contact})
        if picture or remove_logo:
            logos_of(None).delete()
        if picture:
            picture.save()
        record(None, by, "site_changed")


def add_picture(contest: Contest, by: User | None, kind: str, upload: bytes) -> Picture:
    """A logo joins the others; a signature or a stamp replaces the one before."""
    picture = _picture(contest, kind, upload)
    with transaction.atomic():
        contest = contest.lock()
        alike = list(pictures_of(contest).filter(kind=kind))
        if kind in SIGNING_ROLES:
            picture.signer = signer(panel_of(contest), kind)
            if not picture.signer:
                raise NotAllowed(_("First enter the full name of the one who signs, on the panel's page."))
        if kind != Picture.Kind.LOGO:
            for old in alike:
                _discard(old)
        elif any(logo.sha256 == picture.sha256 for logo in alike):
            raise NotAllowed(_("The contest already has this logo."))
        elif len(alike) >= MAX_LOGOS:
            raise NotAllowed(_("The papers have room for %(limit)d logos.") % {"limit": MAX_LOGOS})
        picture.save()
        record(contest, by, "picture_added", kind=kind)
    return picture


@transaction.atomic
def remove_picture(contest: Contest, by: User | None, picture_id: int) -> None:
    """A signature or a stamp goes from the papers of every release, since its owner may demand that."""
    contest = contest.lock()
    if picture := pictures_of(contest).filter(pk=picture_id).first():
        if picture.kind == Picture.Kind.LOGO:
            _discard(picture)
        else:
            contest.pictures.filter(kind=picture.kind, signer=picture.signer).delete()
        record(contest, by, "picture_removed", kind=picture.kind)


def change_info(
    contest: Contest,
    by: User | None,
    contact: str,
    regulation_url: str,
    regulation: bytes | None = None,
    *,
    remove_regulation: bool = False,
) -> None:
    """`regulation` is a new file; without one, the file that is there stays."""
    values: dict[str, object] = {"contact": contact, "regulation_url": regulation_url}
    if regulation is not None or remove_regulation:
        values |= {
            "regulation_format": "" if regulation is None else regulation_format(regulation),
            "regulation_sha256": sha256(regulation or b"").hexdigest(),
            "regulation_data": regulation or b"",
        }
    with transaction.atomic():
        ContestInfo.objects.update_or_create(contest=contest.lock(), defaults=values)
        record(contest, by, "info_changed")


def regulation_format(data: bytes) -> str:
    """The extension, by the file's content: what a sender named it decides nothing."""
    if len(data) > MAX_REGULATION_MEGABYTES * 2**20:
        limit = {"limit": MAX_REGULATION_MEGABYTES}
        raise NotAllowed(_("The file is larger than %(limit)d MB. Give a link to it instead.") % limit)
    for start, extension in ((b"%PDF-", "pdf"), (b"{\\rtf", "rtf"), (b"\xd0\xcf\x11\xe0", "doc")):
        if data.startswith(start):
            return extension
    try:
        with ZipFile(BytesIO(data)) as archive:
            names = archive.namelist()
    except (BadZipFile, ValueError, NotImplementedError):
        names = []
    if "word/document.xml" in names:
        return "docx"
    if "content.xml" in names and b"opendocument.text" in data[:100]:
        return "odt"
    raise NotAllowed(_("The regulation must be a PDF, DOCX, DOC, ODT or RTF file."))


@transaction.atomic
def post_announcement(contest: Contest, by: User | None, text: str) -> Announcement:
    """A second click posts nothing new."""
    latest = contest.lock().announcements.first()
    if latest and latest.text == text:
        return latest
    record(contest, by, "announcement_posted")
    return contest.announcements.create(text=text)


@transaction.atomic
def remove_announcement(contest: Contest, by: User | None, announcement_id: int) -> None:
    if contest.announcements.filter(pk=announcement_id).delete()[0]:
        record(contest, by, "announcement_removed")


def copy_branding(source: Contest, target: Contest) -> None:
    """For the next year's contest: the logos and the judges' contact.

    The regulation's text and the announcements are last year's, and nobody has signed the new papers yet.
    """
    for logo in logos_of(source).defer(None):
        logo.pk, logo.contest = None, target
        logo.save(force_insert=True)
    if contact := info_of(source).contact:
        ContestInfo.objects.create(contest=target, contact=contact)


def keep_letterhead(release: Release) -> None:
    """Call it when the release is being replaced."""
    KeptLetterhead.objects.create(release=release, data=current_letterhead(release.contest)._asdict())


def _picture(contest: Contest | None, kind: str, upload: bytes) -> Picture:
    try:
        png = as_png(upload, kind)
    except BadPicture as fault:
        raise NotAllowed(str(fault)) from None
    return Picture(contest=contest, kind=kind, sha256=sha256(png.data).hexdigest(), **png._asdict())


def _discard(picture: Picture) -> None:
    kept = KeptLetterhead.objects.filter(release__contest=picture.contest_id).values_list("data", flat=True)
    if any(ref["id"] == picture.pk for data in kept for ref in data["pictures"]):
        Picture.objects.filter(pk=picture.pk).update(is_current=False)
    else:
        picture.delete()
