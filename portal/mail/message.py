"""What intake needs of one message."""

import html
import re
from dataclasses import dataclass, field

from imap_tools import MailMessage

from judging.readers import File, decode
from judging.readers.formats import has_pasted_log
from portal.mail.outbox import one_line, valid_address

ROBOTS = re.compile(r"(?:no-?reply|do-?not-?reply|bounces?)(?:[+.-].*)?@", re.IGNORECASE)
POSTMASTERS = re.compile(r"(?:mailer-daemon|postmaster)@", re.IGNORECASE)
ROBOT_HEADERS = ("List-Id", "List-Unsubscribe", "X-Autoreply", "X-Autorespond")
LINE_BREAK = re.compile(r"<(?:br|/?p|/?div|/tr|/li)\b[^<>]*>", re.IGNORECASE)


@dataclass(frozen=True)
class Message:
    sender: str = ""
    subject: str = ""
    message_id: str = ""
    text: str = ""
    files: list[File] = field(default_factory=list)
    is_automatic: bool = False
    # A report that a letter was not delivered. It may carry that letter's log, which nobody sent to us.
    is_bounce: bool = False

    @property
    def pasted_log(self) -> File | None:
        return File("", self.text.encode()) if has_pasted_log(self.text) else None


def read_message(data: bytes) -> Message:
    mail = MailMessage.from_bytes(data)

    def header(name: str) -> str:
        return str(mail.obj.get(name, "")).strip()

    is_bounce = (
        mail.obj.get_content_type() == "multipart/report"
        or header("Return-Path") == "<>"
        or bool(POSTMASTERS.match(mail.from_))
    )
    return Message(
        sender=valid_address(mail.from_),
        subject=one_line(mail.subject),
        message_id=header("Message-ID"),
        text=_text(mail),
        files=[
            File(part.filename, part.payload)
            for part in mail.attachments
            # A forwarded message's own attachments are listed too, and a picture with an id is a logo.
            if not part.content_type.startswith("message/")
            and (part.filename or not part.content_type.startswith("text/"))
            and not (part.content_id and part.content_type.startswith("image/"))
        ],
        is_automatic=is_bounce
        or header("Auto-Submitted").lower().partition(";")[0].strip() not in ("", "no")
        or header("Precedence").lower() in ("bulk", "junk", "list", "auto_reply")
        or any(map(header, ROBOT_HEADERS))
        or bool(ROBOTS.match(mail.from_)),
        is_bounce=is_bounce,
    )


def _text(mail: MailMessage) -> str:
    text = mail.text
    if not mail.obj.is_multipart() and text and mail.obj.get_content_charset() is None:
        payload = mail.obj.get_payload(decode=True)
        text = decode(payload) if isinstance(payload, bytes) else text
    if not text.strip():
        own = re.split(r"<blockquote", mail.html, maxsplit=1, flags=re.IGNORECASE)[0]
        text = html.unescape(re.sub(r"<[^<>]*>", "", LINE_BREAK.sub("\n", own)))
    return text.replace("\0", "").replace("\r\n", "\n").encode(errors="replace").decode()
