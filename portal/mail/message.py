"""What intake needs of one message."""

import re
from dataclasses import dataclass, field
from email.utils import parseaddr

from judging.readers import File
from judging.readers.formats import has_pasted_log
from judging.readers.letters import header_text, read_letter
from portal.common.private_links import without_secrets
from portal.mail.outbox import one_line, valid_address

ROBOTS = re.compile(r"(?:no-?reply|do-?not-?reply|bounces?)(?:[+.-].*)?@", re.IGNORECASE)
POSTMASTERS = re.compile(r"(?:mailer-daemon|postmaster)@", re.IGNORECASE)
ROBOT_HEADERS = ("x-autoreply", "x-autorespond")
LIST_HEADERS = ("list-id", "list-post", "list-unsubscribe", "mailing-list")
ADDRESS_AT_END = re.compile(r"<([^<>\s]+@[^<>\s]+)>\s*$")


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
    # The address for logs is often a list that forwards to the judges, so such mail may well be an entrant's.
    is_from_list: bool = False

    @property
    def pasted_log(self) -> File | None:
        return File("", without_secrets(self.text).encode()) if has_pasted_log(self.text) else None


def read_message(data: bytes) -> Message:
    letter = read_letter(data)

    def header(name: str) -> str:
        return letter.headers.get(name, "")

    author, precedence = _address(header("from")), header("precedence").lower()
    is_from_list = any(map(header, LIST_HEADERS)) or precedence == "list"
    is_bounce = (
        header("content-type").lower().startswith("multipart/report")
        or header("return-path") == "<>"
        or bool(POSTMASTERS.match(author))
    )
    return Message(
        sender=valid_address(_writer_to_list(letter.headers) if is_from_list else author),
        subject=one_line(header_text(header("subject"))),
        message_id=header("message-id"),
        text=letter.text,
        files=[File(*file) for file in letter.files],
        is_automatic=is_bounce
        or header("auto-submitted").lower().partition(";")[0].strip() not in ("", "no")
        or (precedence in ("bulk", "junk", "auto_reply") and not is_from_list)
        or any(map(header, ROBOT_HEADERS))
        or bool(ROBOTS.match(author)),
        is_bounce=is_bounce,
        is_from_list=is_from_list,
    )


def _address(value: str) -> str:
    """An unquoted comma in the name, which the standard parser stops at, is common."""
    return bracketed[1] if (bracketed := ADDRESS_AT_END.search(value)) else parseaddr(value)[1]


def _writer_to_list(headers: dict[str, str]) -> str:
    """A list may put its own address in From, and the private link must not go to all its readers."""
    list_id = re.sub(r".*<|>.*", "", headers.get("list-id", ""))
    own = {list_id.replace(".", "@", 1).lower()}
    for name in ("list-post", "mailing-list", "to", "cc", "sender"):
        own.update(re.findall(r"[\w.+-]{1,64}@[\w.-]+", headers.get(name, "").lower()))
    addresses = (_address(headers.get(name, "")) for name in ("from", "x-original-from", "reply-to"))
    return next((address for address in addresses if address and address.lower() not in own), "")
