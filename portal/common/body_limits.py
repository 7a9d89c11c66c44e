"""How large a request's body may be, by its address. docs/install.md gives the proxy the same limits."""

import re

from django.conf import settings
from django.http import HttpRequest

from judging.readers.limits import MAX_ARCHIVE_BYTES, MEGABYTE
from portal.common.private_links import PRIVATE_PREFIX

# What a form adds to its files.
FORM_BYTES = 64 * 1024
# Any form without a file: Django takes 2.5 MB of text.
PLAIN_MEGABYTES = 3
# The judges' forms take pictures and a regulation's document.
JUDGES_MEGABYTES = 16
IMPORT_MEGABYTES = MAX_ARCHIVE_BYTES // MEGABYTE

UPLOAD = re.compile(
    rf"/(api/contests/[^/]+/logs/?|contests/[^/]+/upload/|{PRIVATE_PREFIX}/[^/]+/(replace|edit)/)"
)
IMPORT = re.compile(r"/admin/contests/[0-9]+/import/")


def max_megabytes(path: str) -> int:
    if UPLOAD.fullmatch(path):
        return int(settings.UPLOAD_MEGABYTES)
    if IMPORT.fullmatch(path):
        return IMPORT_MEGABYTES
    return JUDGES_MEGABYTES if path.startswith("/admin/") and path != "/admin/login/" else PLAIN_MEGABYTES


def max_bytes(path: str) -> int:
    return max_megabytes(path) * MEGABYTE + FORM_BYTES


def is_too_large(request: HttpRequest) -> bool:
    """By the length that it announces. The portal's own server has then kept nothing of its body."""
    length = str(request.META.get("CONTENT_LENGTH") or "0")
    return length.isdecimal() and int(length) > max_bytes(request.path_info)
