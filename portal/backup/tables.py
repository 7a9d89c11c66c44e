"""The tables that a set of migrations defines, and their rows as JSON."""

import base64
import json
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

FORMAT = 1
MANIFEST = "manifest.json"

Migration = tuple[str, str]
Table = type[models.Model]


class BackupError(Exception):
    """Its text is for the user."""


def applied_migrations() -> set[Migration]:
    loader = MigrationLoader(connection)
    return set(loader.applied_migrations or ()) & set(loader.graph.nodes)


def tables_at(migrations: Collection[Migration]) -> dict[str, Table]:
    if not migrations:
        return {}
    state = MigrationLoader(None).graph.make_state(nodes=sorted(migrations))
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def dump_rows(table: Table) -> Iterator[bytes]:
    names = list(_columns(table))
    yield _line(names)
    for row in table._base_manager.order_by("pk").values_list(*names).iterator(chunk_size=50):
        yield _line(row)


def load_rows(table: Table, lines: Iterable[bytes]) -> None:
    """Plain SQL, because saving a model would renew its automatic timestamps."""
    rows = map(json.loads, lines)
    fields = [_columns(table)[name] for name in next(rows)]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = (
        f"INSERT INTO {quote(table._meta.db_table)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    )
    with connection.cursor() as cursor:
        for row in rows:
            cursor.execute(insert, [_stored(field, value) for field, value in zip(fields, row, strict=True)])


def _columns(table: Table) -> dict[str, "models.Field[Any, Any]"]:
    return {
        field.attname: field for field in table._meta.local_fields if field.column and not field.generated
    }


def _line(values: Iterable[object]) -> bytes:
    return json.dumps(list(values), default=_as_text).encode() + b"\n"


def _as_text(value: object) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _stored(field: "models.Field[Any, Any]", value: object) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)
