"""The parts of an e-mail message, whether it came to a mailbox or was saved as a file and sent."""

import binascii
import html
import re
from dataclasses import dataclass, field
from email import message_from_bytes
from email.message import Message
from email.policy import Compat32
from itertools import groupby
from typing import Any

from judging.core.problems import Refused, error
from judging.readers.encoding import decode
from judging.readers.formats import has_pasted_log, holds_log
from judging.readers.kinds import container_kind
from judging.readers.limits import MAX_LETTER_PARTS

# Letters attached to letters are opened this deep; a deeper one is left as a file.
MAX_FORWARDS = 5
MAX_NESTING = 10
MAX_HEADER_CHARS = 2000
ATTACHED_LETTERS = ("message/rfc822", "message/global")
SIGNATURES = ("application/pgp-signature", "application/pkcs7-signature", "application/x-pkcs7-signature")
# Mail programs give these labels to text in any code page.
VAGUE_CHARSETS = ("", "us-ascii", "ascii", "iso-8859-1", "unknown-8bit")
ENCODED_WORD = re.compile(r"=\?([^?\s]{1,40})\?([BQ])\?([^?]*)(?:\?=?|$)", re.IGNORECASE)
LINE_BREAK = re.compile(r"<(?:br|/?p|/?div|/tr|/li)\b[^<>]*>", re.IGNORECASE)
CELL_END = re.compile(r"</t[dh]>", re.IGNORECASE)


@dataclass
class Letter:
    # By name in small letters; the first of each.
    headers: dict[str, str]
    text: str = ""
    # Each a name, which may be empty, and the content. Those of attached letters are among them.
    files: list[tuple[str, bytes]] = field(default_factory=list)

    def possible_logs(self) -> list[tuple[str, bytes]]:
        """The files, and the text too where it holds a log and no file can."""
        if holds_log(self.text) and not any(_may_be_log(data) for _, data in self.files):
            return [*self.files, ("", self.text.encode())]
        return self.files


class _Policy(Compat32):
    def header_fetch_parse(self, name: str, value: str) -> str:
        """Old mail programs write Russian in headers as it is, in a code page that they do not name."""
        value = value[:MAX_HEADER_CHARS]
        return value if value.isascii() else decode(value.encode("ascii", "surrogateescape"))


class _Part(Message):
    depth = 0

    def attach(self, payload: Any) -> None:
        """The parser tries each line against the boundary of every part around it."""
        payload.depth = self.depth + 1
        if payload.depth > MAX_NESTING:
            raise Refused(error("archive_too_deep", limit=MAX_NESTING))
        super().attach(payload)

    def get_content_maintype(self) -> str:
        """The parser would open an attached letter without undoing its base64 or quoted-printable."""
        return (
            "application" if self.get_content_type() in ATTACHED_LETTERS else super().get_content_maintype()
        )


def read_letter(data: bytes, depth: int = 0) -> Letter:
    """Raises Refused for one of more parts than any mail program sends."""
    if data.count(b"\n--") > MAX_LETTER_PARTS:
        raise Refused(error("archive_too_many_files", limit=MAX_LETTER_PARTS))
    message: Any = message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip(), _Part, policy=_Policy())
    letter = Letter({name.lower(): value.strip() for name, value in reversed(message.items())})
    texts: list[str] = []
    pages: list[str] = []
    for part in message.walk():
        content, kind = part.get_payload(decode=True), part.get_content_type()
        if not isinstance(content, bytes) or _is_decoration(part):
            continue
        name = _file_name(part)
        if kind in ATTACHED_LETTERS and depth < MAX_FORWARDS:
            letter.files += read_letter(content, depth + 1).possible_logs()
        # A multipart with content of its own has lost its boundaries, and is read as text.
        elif name or not kind.startswith(("text/", "multipart/")) or _is_attachment(part):
            letter.files.append((name, content))
        elif kind == "text/html":
            pages.append(_decoded(content, part.get_content_charset("")))
        elif container_kind(content):
            letter.files.append(("", content))
        elif has_pasted_log(text := _decoded(content, part.get_content_charset(""))) and texts:
            letter.files.append(("", text.encode()))
        else:
            texts.append(text)
    text = "\n".join(texts)
    text = text if text.strip() else "\n".join(map(_text_of_page, pages))
    letter.text = text.replace("\0", "").replace("\r\n", "\n").encode(errors="replace").decode()
    return letter


def header_text(value: str) -> str:
    """A header without its encoded words. A letter may be split between two of them, and any may be broken."""
    pieces: list[tuple[str | None, bytes]] = []
    position = 0
    for word in ENCODED_WORD.finditer(value):
        between = value[position : word.start()]
        if between.strip():
            pieces.append((None, between.encode(errors="replace")))
        pieces.append((word[1].lower().partition("*")[0], _word_bytes(word[2].upper(), word[3])))
        position = word.end()
    pieces.append((None, value[position:].encode(errors="replace")))
    return "".join(
        _decoded(b"".join(data for _, data in run), charset or "utf-8")
        for charset, run in groupby(pieces, key=lambda piece: piece[0])
    )


def _word_bytes(encoding: str, text: str) -> bytes:
    if encoding == "Q":
        return binascii.a2b_qp(text.encode(errors="replace"), header=True)
    digits = re.sub(r"[^A-Za-z0-9+/]", "", text)
    return binascii.a2b_base64((digits[:-1] if len(digits) % 4 == 1 else digits) + "==")


def _decoded(data: bytes, charset: str) -> str:
    try:
        return decode(data) if charset in VAGUE_CHARSETS else data.decode(charset)
    except (LookupError, ValueError):
        return decode(data)


def _file_name(part: Message) -> str:
    try:
        return header_text(part.get_filename(""))
    except (LookupError, TypeError, ValueError):
        return ""


def _is_attachment(part: Message) -> bool:
    return part.get_content_disposition() == "attachment"


def _is_decoration(part: Message) -> bool:
    """A picture with an id is a logo in the text."""
    return part.get_content_type() in SIGNATURES or (
        part.get_content_maintype() == "image" and "Content-ID" in part and not _is_attachment(part)
    )


def _may_be_log(data: bytes) -> bool:
    return container_kind(data) is not None or holds_log(decode(data))


def _text_of_page(page: str) -> str:
    own = re.split(r"<blockquote", page, maxsplit=1, flags=re.IGNORECASE)[0]
    return html.unescape(re.sub(r"<[^<>]*>", "", LINE_BREAK.sub("\n", CELL_END.sub("\t", own))))
