import secrets
from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone


def sends_mail() -> bool:
    """False while letters are only saved as files. No page may promise a letter then."""
    return bool(f"{__name__}.FileBackend" != settings.EMAIL_BACKEND)


def mail_context(request: object) -> dict[str, bool]:
    """A context processor."""
    return {"sends_mail": sends_mail()}


class FileBackend(BaseEmailBackend):
    """Without an SMTP server, each message becomes an .eml file that any mail program opens."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        settings.DATA.create()
        # The messages hold private links.
        settings.EMAIL_FILE_PATH.mkdir(mode=0o700, exist_ok=True)
        for message in email_messages:
            name = f"{timezone.now():%Y%m%d-%H%M%S}-{secrets.token_hex(4)}.eml"
            (settings.EMAIL_FILE_PATH / name).write_bytes(message.message().as_bytes())
        return len(email_messages)
