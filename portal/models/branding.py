"""What makes the portal and a contest their owners' own: names, contacts, pictures, announcements."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from portal.models.contests import Contest


class SiteProfile(models.Model):
    """At most one row. The site's logo is the Picture that has no contest."""

    name = models.CharField(_("name of the site"), max_length=80, blank=True)
    contact = models.CharField(_("contact of the site"), max_length=300, blank=True)
    # Cached pages are keyed by it, so the row is saved whenever the logo changes too.
    changed_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.name


class Picture(models.Model):
    """A PNG of our own making. Only a logo is ever served by itself."""

    class Kind(models.TextChoices):
        LOGO = "logo", _("Organiser's logo")
        # A signature's kind is the role of the one who signs.
        CHIEF = "chief", _("Chief judge's signature")
        SECRETARY = "secretary", _("Chief secretary's signature")
        STAMP = "stamp", _("Stamp")

    contest = models.ForeignKey(Contest, models.CASCADE, null=True, blank=True, related_name="pictures")
    kind = models.CharField(max_length=20, choices=Kind)
    # Whose signature it is. It is not printed beside another name.
    signer = models.CharField(max_length=200, blank=True)
    # False for one that was removed, and stays only for the papers of a replaced release.
    is_current = models.BooleanField(default=True)
    sha256 = models.CharField(max_length=64, db_index=True)
    width = models.PositiveSmallIntegerField()
    height = models.PositiveSmallIntegerField()
    # Large: defer it.
    data = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.contest_id}: {self.kind}"


class ContestInfo(models.Model):
    """What the contest's page tells entrants besides the rules that the portal applies."""

    contest = models.OneToOneField(Contest, models.CASCADE, related_name="info")
    contact = models.TextField(_("judges' contact"), max_length=500, blank=True)
    regulation_url = models.CharField(_("link to the regulation"), max_length=500, blank=True)
    # The file's extension; "" where there is no file.
    regulation_format = models.CharField(max_length=10, blank=True)
    regulation_sha256 = models.CharField(max_length=64, blank=True)
    # Large: defer it.
    regulation_data = models.BinaryField(default=bytes)

    def __str__(self) -> str:
        return str(self.contest_id)


class Announcement(models.Model):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="announcements")
    text = models.TextField()
    posted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-posted_at", "-id"]

    def __str__(self) -> str:
        return self.text[:50]
