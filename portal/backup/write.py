import json
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.backup.tables import (
    FORMAT,
    MANIFEST,
    BackupError,
    applied_migrations,
    dump_rows,
    member_name,
    tables_at,
)

# Sessions are signed with the secret key, which a backup does not carry. Readings are made again from the files.
LEFT_OUT = {"django_session", "portal_reading"}


def write_backup(file: IO[bytes]) -> None:
    """The portal may go on working meanwhile."""
    with _snapshot():
        migrations = applied_migrations()
        if not migrations:
            message = _("There is nothing to back up in %(database)s. Check WSEM_DATA or DATABASE_URL.")
            raise BackupError(message % {"database": connection.settings_dict["NAME"]})
        counts = {}
        with ZipFile(file, "w", ZIP_DEFLATED) as archive:
            for name, table in tables_at(migrations).items():
                if name not in LEFT_OUT:
                    with archive.open(member_name(name), "w", force_zip64=True) as member:
                        counts[name] = len([member.write(line) for line in dump_rows(table)]) - 1
            manifest = {
                "format": FORMAT,
                "wsem": version("wsem"),
                "created": timezone.now().isoformat(),
                "migrations": sorted(migrations),
                "rows": counts,
            }
            archive.writestr(MANIFEST, json.dumps(manifest, indent=1))


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment for all tables. atomic() would take SQLite's write lock and hold up the uploads."""
    postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if postgresql else "BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
