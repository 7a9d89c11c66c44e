"""Rows that are written once: results and the audit trail."""

from typing import Any, NoReturn, TypeVar

from django.db import models

M = TypeVar("M", bound=models.Model)


class Frozen(Exception):
    """Code tried to change or delete what must stay as it was written."""


class FrozenQuerySet(models.QuerySet[M]):
    def update(self, **values: Any) -> int:
        raise Frozen(self.model.__name__)

    def delete(self) -> NoReturn:
        raise Frozen(self.model.__name__)


class FrozenModel(models.Model):
    """Give each subclass a manager made from FrozenQuerySet too."""

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise Frozen(type(self).__name__)
        # A new object that is given an old row's id must not overwrite it either.
        options["force_insert"] = True
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise Frozen(type(self).__name__)
