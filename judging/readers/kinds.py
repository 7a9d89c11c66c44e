"""Files that hold logs, and files that are no logs, known by their content."""

import re

from judging.readers.encoding import SAMPLE_BYTES, wide_encoding

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ZIP = (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
ZIP_HEADER_BYTES = 30
CONTAINERS = {
    "zip": ZIP,
    "7z": (b"7z\xbc\xaf\x27\x1c",),
    "rar": (b"Rar!\x1a\x07",),
    "gzip": (b"\x1f\x8b\x08",),
    "rtf": (b"{\\rtf",),
}
TAR_SIGNATURE_AT = 257
MIME_HEADERS = (b"content-type:", b"content-transfer-encoding:")
# The headers of a letter that has passed many servers may be this long.
LETTER_HEAD_BYTES = 64 * 1024
LETTER_HEAD = re.compile(rb"(?:\xef\xbb\xbf)?\s*+(?:from .*\n)?(?:[!-9;-~]++:.*+\n|[ \t].*+\n)++")
# Begins what the portal keeps of a log in place of an erased file.
BARE_LOG = b"# wsem: the contacts of a log whose file was erased\n"
SIGNATURES = (
    ("erased_file", (BARE_LOG,)),
    ("pdf_file", (b"%PDF-",)),
    ("word_file", (b"{\\rtf",)),
    ("image_file", (b"\xff\xd8\xff", b"\x89PNG", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*")),
)
# Office documents are ZIP files, known by a member's name or, from OpenOffice, by the type at their start.
OFFICE = (
    ("word_file", "word/document", b"mimetypeapplication/vnd.oasis.opendocument.text"),
    ("excel_file", "xl/workbook", b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"),
)
CONTROLS = bytes([*range(0x01, 0x09), *range(0x0E, 0x1A), *range(0x1B, 0x20)])
ADIF = re.compile(r"<(?:eoh|eor|adx)>", re.IGNORECASE)
HTML = re.compile(r"\s*<(?:!doctype html|html)", re.IGNORECASE)


def container_kind(data: bytes) -> str | None:
    """Of an archive, a saved letter or a document; those of Word and Excel are ZIP files."""
    if data.startswith((b"ustar\0", b"ustar  \0"), TAR_SIGNATURE_AT):
        return "tar"
    if data.startswith(b"START-OF-LOG:"):
        return None
    kind = next((kind for kind, signatures in CONTAINERS.items() if data.startswith(signatures)), None)
    return kind or ("letter" if _is_letter(data[:LETTER_HEAD_BYTES].lower()) else None)


def _is_letter(start: bytes) -> bool:
    """Only a MIME letter needs opening: in any other, the log stands as it is."""
    if not any(name in start for name in MIME_HEADERS) or not (head := LETTER_HEAD.match(start)):
        return False
    return any(name in head[0] for name in MIME_HEADERS) and b"start-of-log:" not in head[0]


def binary_kind(data: bytes) -> str | None:
    """The problem code for a file that is not plain text."""
    if data.startswith(OLE):
        if "__substg1.0_".encode("utf-16-le") in data:
            return "outlook_file"
        is_workbook = any(name.encode("utf-16-le") in data for name in ("Workbook\0", "Book\0"))
        is_document = "WordDocument".encode("utf-16-le") in data
        return "excel_file" if is_workbook and not is_document else "word_file"
    if data.startswith(ZIP):
        return next((code for code, member, _ in OFFICE if member.encode() in data), "binary_file")
    for code, signatures in SIGNATURES:
        if data.startswith(signatures):
            return code
    sample = data[:SAMPLE_BYTES]
    controls = len(sample) - len(sample.translate(None, CONTROLS))
    return "binary_file" if controls * 20 > len(sample) and not wide_encoding(data) else None


def text_kind(text: str) -> str:
    """The problem code for a text in which no log was found."""
    if not text.strip():
        return "empty_file"
    if ADIF.search(text):
        return "adif_file"
    return "web_page" if HTML.match(text) else "not_a_log"


def office_kind(members: list[str], data: bytes) -> str | None:
    """The problem code for a ZIP file that is a document."""
    for code, member, media_type in OFFICE:
        if any(name.startswith(member) for name in members) or data.startswith(media_type, ZIP_HEADER_BYTES):
            return code
    return None
