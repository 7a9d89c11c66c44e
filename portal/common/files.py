"""Answer with a file: a public one is made once and kept, a private one is kept nowhere."""

import hashlib
import re
import threading
from collections.abc import Callable
from importlib.metadata import version
from io import BytesIO

from cachetools import LRUCache, cached
from django.http import FileResponse, HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers

from portal.common.etags import with_etag

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "doc": "application/msword",
    "odt": "application/vnd.oasis.opendocument.text",
    "rtf": "application/rtf",
    "zip": "application/zip",
}
# A new version may lay the same facts out differently.
VERSION = version("wsem")
CACHE: LRUCache[str, bytes] = LRUCache(64 * 1024 * 1024, getsizeof=len)


# Of many who ask at once, as all do when results are announced, one makes the file and the rest wait.
@cached(CACHE, key=lambda key, make: key, condition=threading.Condition())
def _made_once(key: str, make: Callable[[], bytes]) -> bytes:
    return make()


def digest(*facts: object) -> str:
    return hashlib.sha256(repr((VERSION, facts)).encode()).hexdigest()


def safe_name(name: str) -> str:
    """Fit for a header, an archive and any file system."""
    return re.sub(r"[^A-Za-z0-9._-]", "_", name)


def public_file(
    request: HttpRequest, name: str, depends_on: object, make: Callable[[], bytes]
) -> HttpResponse:
    """`depends_on` must differ whenever the file would."""
    key = digest(name, depends_on)
    # Weak, because an archive made again holds the same text under other timestamps.
    return with_etag(request, f'W/"{key}"', lambda: download(name, _made_once(key, make)))


def private_file(name: str, data: bytes) -> HttpResponse:
    response = download(name, data)
    add_never_cache_headers(response)
    return response


def attachment(data: bytes | memoryview, name: str) -> FileResponse:
    """Whatever a sender's file holds, the browser only saves it."""
    return FileResponse(
        BytesIO(data), as_attachment=True, filename=name, content_type="application/octet-stream"
    )


def download(name: str, data: bytes, *, inline: bool = True) -> HttpResponse:
    """With `inline`, a PDF opens in the browser."""
    extension = name.rpartition(".")[2]
    disposition = "inline" if inline and extension == "pdf" else "attachment"
    headers = {
        "Content-Disposition": f'{disposition}; filename="{safe_name(name)}"',
        "Content-Length": len(data),
    }
    return HttpResponse(data, CONTENT_TYPES[extension], headers=headers)
