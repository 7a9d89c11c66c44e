"""Hand a letter to the mail server, and tell whose fault it is when that fails."""

import re
import smtplib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from email.utils import make_msgid, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.core.mail.message import sanitize_address

from portal.models import Letter

# What Django and smtplib raise for a server that is away or refuses, and for text that they cannot encode.
FAULTS = (OSError, ValueError)
# RFC 3463: the address or its mailbox. X.1.7 and X.1.8 are about the sender's address.
RECIPIENT_STATUS = re.compile(r"[45]\.(?:1\.[0-36]|1\.10|2\.[0-2])\b")
ANY_STATUS = re.compile(r"[45]\.[1-7]\.[0-9]")
RECIPIENT_CODES = (450, 452, 550, 551, 552, 553)
ABOUT_US = re.compile(
    r"relay|auth|sender|log ?in|logged|spam|policy|block|denied|limit|rcpthosts", re.IGNORECASE
)


@contextmanager
def mail_server() -> Iterator[BaseEmailBackend]:
    """Raises one of FAULTS if it cannot be reached or refuses the login."""
    server = get_connection()
    try:
        server.open()
        yield server
    finally:
        with suppress(OSError):
            server.close()


def hand_over(letter: Letter, server: BaseEmailBackend) -> None:
    """Raises one of FAULTS."""
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    # RFC 3834, and Exchange's own header: no robot is to answer a robot.
    headers = {
        "Auto-Submitted": "auto-replied" if letter.in_reply_to else "auto-generated",
        "X-Auto-Response-Suppress": "All",
        "Message-ID": make_msgid(domain=domain.encode("idna").decode()),
    }
    if letter.in_reply_to:
        headers |= {"In-Reply-To": letter.in_reply_to, "References": letter.in_reply_to}
    server.send_messages([EmailMessage(letter.subject, letter.body, to=[letter.to], headers=headers)])


def trouble_of(fault: Exception, letter: Letter) -> Letter.Trouble:
    """The portal's own, unless the refusal is plainly about the recipient: giving up wrongly loses a letter."""
    try:
        sanitize_address(letter.to, "utf-8")
    except ValueError:
        return Letter.Trouble.ADDRESS
    code, text = _reply(fault)
    is_about_recipient = RECIPIENT_STATUS.search(text) or (
        isinstance(fault, smtplib.SMTPRecipientsRefused)
        and code in RECIPIENT_CODES
        and not ANY_STATUS.search(text)
        and not ABOUT_US.search(text.replace(letter.to, ""))
    )
    if not is_about_recipient or isinstance(fault, smtplib.SMTPSenderRefused) or "sender" in text.lower():
        return Letter.Trouble.PORTAL
    return Letter.Trouble.ADDRESS if code >= 500 else Letter.Trouble.BUSY


def keeps_connection(fault: Exception) -> bool:
    return isinstance(fault, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError | ValueError)


def fault_text(fault: Exception) -> str:
    """The server's own words, where there are any."""
    code, text = _reply(fault)
    return f"{code} {text}" if code else str(fault) or type(fault).__name__


def _reply(fault: Exception) -> tuple[int, str]:
    text: bytes | str
    if isinstance(fault, smtplib.SMTPRecipientsRefused):
        code, text = next(iter(fault.recipients.values()), (0, b""))
    elif isinstance(fault, smtplib.SMTPResponseException):
        code, text = fault.smtp_code, fault.smtp_error
    else:
        return 0, ""
    return code, text.decode(errors="replace") if isinstance(text, bytes) else text
