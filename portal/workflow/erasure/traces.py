"""What an erasure leaves outside the tables: SQLite's free pages and its log, and letters saved as files."""

import logging

from django.db import OperationalError, connection

from portal.jobs.queue import enqueue
from portal.models import Erasure
from portal.workflow.erasure.mail import delete_saved_letters

logger = logging.getLogger(__name__)


def has_traces() -> bool:
    return Erasure.objects.exclude(done_at=None).filter(is_compacted=False).exists()


def remove_traces() -> None:
    """Call it after the transaction. Where it fails, as on a full disk, the periodic job tries again."""
    pending = list(
        Erasure.objects.exclude(done_at=None).filter(is_compacted=False).values_list("pk", flat=True)
    )
    if not pending:
        return
    delete_saved_letters()
    enqueue(delete_saved_letters, queue="mail")
    try:
        if _compact():
            Erasure.objects.filter(pk__in=pending).update(is_compacted=True)
    except OperationalError as fault:
        logger.warning("Erased data is still in the database file's free pages: %s", fault)


def _compact() -> bool:
    """PostgreSQL's files are its administrator's to clean."""
    if connection.vendor != "sqlite":
        return True
    if connection.in_atomic_block:
        return False
    with connection.cursor() as cursor:
        # Old copies of a row lie in free pages, in the gaps of used ones, and in the write-ahead log.
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        is_busy = cursor.fetchone()[0]
    return not is_busy
