"""Rows by plain SQL, for the few queries of every check report.

The ORM takes longer to build a query than the database takes to answer it, and on the day of publication every
entrant opens a report. Everywhere else, use the ORM.
"""

from typing import LiteralString, TypeVar

from django.db.models import Model

M = TypeVar("M", bound=Model)


def rows_where(model: type[M], condition: LiteralString, *values: int | str) -> list[M]:
    """`condition` has a %s for each value."""
    return list(model._default_manager.raw(f"SELECT * FROM {model._meta.db_table} WHERE {condition}", values))
