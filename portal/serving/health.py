"""Whether the portal could take a log now."""

import shutil
import tempfile
from pathlib import Path

from cachetools.func import ttl_cache
from django.db import Error, OperationalError, connection
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from judging.readers.limits import MEGABYTE
from portal.jobs.queue import queue_answers
from portal.models import Tally

# Room for a long log with all that is stored beside it.
MIN_FREE_BYTES = 5 * MEGABYTE
# Anyone may ask, and must not be able to keep the database writing.
SECONDS_BETWEEN_WRITES = 2


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    database = _database_answers()
    parts = {"database": database, "queue": queue_answers(), "disk": not database or has_room()}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def has_room() -> bool:
    """A database server's disk cannot be measured from here, so a write is tried as well."""
    try:
        folders = [Path(tempfile.gettempdir())]
        if connection.vendor == "sqlite":
            folders.append(Path(connection.settings_dict["NAME"]).parent)
        return all(shutil.disk_usage(folder).free >= MIN_FREE_BYTES for folder in folders) and takes_writes()
    except OSError:
        return False


@ttl_cache(1, SECONDS_BETWEEN_WRITES)
def takes_writes() -> bool:
    is_sqlite = connection.vendor == "sqlite"
    try:
        if is_sqlite:
            _wait_for_lock(0)
        row = Tally(key="health", expires_at=timezone.now())
        Tally.objects.bulk_create(
            [row], update_conflicts=True, unique_fields=["key"], update_fields=["expires_at"]
        )
    except Error as fault:
        # Someone else is writing.
        return isinstance(fault, OperationalError) and "locked" in str(fault)
    finally:
        if is_sqlite:
            _wait_for_lock(connection.settings_dict["OPTIONS"]["timeout"])
    return True


def _wait_for_lock(seconds: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"PRAGMA busy_timeout = {1000 * seconds}")


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return False
    return True
