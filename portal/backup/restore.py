import json
import zlib
from collections.abc import Iterable
from typing import IO, NamedTuple
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _

from portal.backup.tables import (
    FORMAT,
    MANIFEST,
    BackupError,
    Migration,
    applied_migrations,
    load_rows,
    member_name,
    tables_at,
)

# What reading a ZIP file of JSON can raise when any byte of it is wrong.
DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, LookupError, TypeError, ValueError, RuntimeError)


class Manifest(NamedTuple):
    migrations: set[Migration]
    rows: dict[str, int]


def restore_backup(file: IO[bytes]) -> None:
    """After a failure the database is as empty as before."""
    try:
        archive = ZipFile(file)
        manifest = _verify(archive)
    except DAMAGE as error:
        raise BackupError(
            _("The file is damaged or is not a wsem backup: %(reason)s") % {"reason": error}
        ) from error
    _require_empty()
    _build_schema(manifest.migrations)
    try:
        _load(archive, manifest)
    except (*DAMAGE, StopIteration, DatabaseError, ValidationError) as error:
        message = _("The database refused the backup, and nothing was restored: %(reason)s")
        raise BackupError(message % {"reason": error}) from error
    finally:
        call_command("migrate", verbosity=0, interactive=False)


def _verify(archive: ZipFile) -> Manifest:
    described = json.loads(archive.read(MANIFEST))
    newer = BackupError(
        _("The backup was made by a newer wsem (%(wsem)s). Update this one first.") % described
    )
    if described["format"] > FORMAT:
        raise newer
    manifest = Manifest({(app, name) for app, name in described["migrations"]}, dict(described["rows"]))
    if not manifest.migrations <= set(MigrationLoader(None).graph.nodes):
        raise newer
    for name, count in manifest.rows.items():
        # Reading a member to its end checks its CRC.
        with archive.open(member_name(name)) as member:
            if sum(1 for _line in member) != count + 1:
                raise ValueError(name)
    return manifest


def _require_empty() -> None:
    """Permissions and the like do not count: migrating creates them."""
    used = [
        name
        for name, table in tables_at(applied_migrations()).items()
        if (table._meta.app_label == "portal" or name == "auth_user") and table._base_manager.exists()
    ]
    if used:
        message = _(
            "%(database)s already holds data (%(tables)s). "
            "Restore into a new data folder (WSEM_DATA) or a new database (DATABASE_URL)."
        )
        raise BackupError(message % {"database": connection.settings_dict["NAME"], "tables": ", ".join(used)})


def _build_schema(wanted: set[Migration]) -> None:
    applied = applied_migrations()
    if not applied <= wanted:
        # The empty database is newer than the backup, and not every migration can be undone.
        _drop([*tables_at(applied), "django_migrations"])
        applied = set()
    executor = MigrationExecutor(connection)
    targets = executor.loader.graph.leaf_nodes()
    missing = wanted - applied
    plan = [step for step in executor.migration_plan(targets) if (step[0].app_label, step[0].name) in missing]
    executor.migrate(targets, plan)


def _drop(tables: Iterable[str]) -> None:
    with connection.schema_editor() as editor:
        for table in tables:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _load(archive: ZipFile, manifest: Manifest) -> None:
    tables = tables_at(manifest.migrations)
    # Foreign keys are checked at the commit, so the order of the tables does not matter.
    with transaction.atomic(), connection.cursor() as cursor:
        for name in tables:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
        for name in manifest.rows:
            with archive.open(member_name(name)) as member:
                load_rows(tables[name], member)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
