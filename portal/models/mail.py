"""Letters that the portal sends, and the mailboxes from which it takes logs."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from portal.models.contests import Contest


class Letter(models.Model):
    """The outbox. A letter waits here until a mail server has taken it."""

    class Trouble(models.TextChoices):
        PORTAL = "portal", _("The portal's mail server or its settings are at fault")
        BUSY = "busy", _("The recipient's mailbox cannot take it for now")
        ADDRESS = "address", _("There is no such address")
        FLOOD = "flood", _("Held back: too many letters were asked for, perhaps in another's name")

    contest = models.ForeignKey(Contest, models.CASCADE, null=True, related_name="letters")
    to = models.EmailField()
    subject = models.CharField(max_length=255)
    body = models.TextField()
    in_reply_to = models.CharField(max_length=255, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    # None once it is sent or given up.
    due_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    sent_at = models.DateTimeField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    trouble = models.CharField(max_length=10, choices=Trouble, blank=True)
    error = models.CharField(max_length=300, blank=True)

    def __str__(self) -> str:
        return self.subject


class Mailbox(models.Model):
    class Security(models.TextChoices):
        SSL = "ssl", "SSL/TLS"
        STARTTLS = "starttls", "STARTTLS"
        NONE = "none", _("None: only for a server on this machine")

    contest = models.OneToOneField(Contest, models.CASCADE, related_name="mailbox")
    address = models.EmailField(_("Address for logs"), help_text=_("The contest's page shows it."))
    host = models.CharField(_("IMAP server"), max_length=255)
    port = models.PositiveIntegerField(_("Port"), default=993)
    security = models.CharField(_("Encryption"), max_length=10, choices=Security, default=Security.SSL)
    username = models.CharField(_("Login"), max_length=255)
    # The server wants it as it is, and a key of ours would not survive a backup's move.
    password = models.CharField(max_length=255)
    folder = models.CharField(_("Folder"), max_length=255, default="INBOX")
    since = models.DateField(
        _("Take mail received from"), help_text=_("Older mail, such as last year's logs, is left alone.")
    )
    is_active = models.BooleanField(_("Check this mailbox every minute"), default=True)

    # How far the folder has been read, in the server's own numbering.
    uid_validity = models.BigIntegerField(default=0)
    last_uid = models.BigIntegerField(default=0)
    # The message that the server last failed to give, and in how many polls.
    failed_uid = models.BigIntegerField(default=0)
    failures = models.PositiveSmallIntegerField(default=0)
    polled_at = models.DateTimeField(null=True)
    error = models.CharField(max_length=300, blank=True)

    def __str__(self) -> str:
        return self.address


class IncomingMail(models.Model):
    """A message that has been handled, stored in the transaction that handled it."""

    class Outcome(models.TextChoices):
        TAKEN = "taken", _("The logs were taken")
        NO_LOG = "no_log", _("No log was found")
        REFUSED = "refused", _("The log was refused")
        AUTOMATIC = "automatic", _("Automatic mail, not answered")
        FAILED = "failed", _("The message could not be read")
        UNFETCHED = "unfetched", _("The mail server would not give this message")

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="incoming_mail")
    # Of the message; for one that could not be fetched, its place in the folder.
    digest = models.CharField(max_length=64)
    received_at = models.DateTimeField()
    sender = models.CharField(max_length=255, blank=True)
    subject = models.CharField(max_length=255, blank=True)
    text = models.TextField(blank=True)
    # The whole message; empty where it was too large to fetch.
    data = models.BinaryField()
    outcome = models.CharField(max_length=10, choices=Outcome)
    # Why files were not taken: each a file's name and a Problem's fields.
    rejected = models.JSONField(default=list)
    needs_judge = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "digest"], name="mail_is_handled_once")]

    def __str__(self) -> str:
        return self.subject
