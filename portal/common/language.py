"""gettext for code that runs both inside Django and in the offline commands.

Inside Django it follows the active language; without Django, the user's locale.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from gettext import GNUTranslations, NullTranslations
from types import ModuleType
from typing import Literal

from portal.common.catalogue import compiled_catalogue
from portal.common.document_word import in_own_word

Language = Literal["ru", "en"]

_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> Language:
    if _inside_django():
        return _supported(_django_translation().get_language() or "ru")
    return _supported(_chosen.get() or locale_language())


def locale_language() -> Language:
    """The language of the user's terminal."""
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return _supported(value)
    if sys.platform == "win32":
        import locale

        return _supported(locale.getlocale()[0] or "en")
    return "en"


@contextmanager
def use_language(language: str) -> Iterator[None]:
    """Speak this language within the block, with or without Django."""
    with ExitStack() as stack:
        stack.callback(_chosen.reset, _chosen.set(language))
        if _inside_django():
            stack.enter_context(_django_translation().override(language))
        yield


def gettext(message: str) -> str:
    return in_own_word(_translations(current_language()).gettext(message)) if message else ""


def ngettext(singular: str, plural: str, number: int) -> str:
    return in_own_word(_translations(current_language()).ngettext(singular, plural, abs(number)))


def pgettext(context: str, message: str) -> str:
    return in_own_word(_translations(current_language()).pgettext(context, message))


def gettext_noop(message: str) -> str:
    """Mark a string that is translated later, when it is shown."""
    return message


@lru_cache(maxsize=64)
def _supported(code: str) -> Language:
    return "ru" if code.lower().startswith("ru") else "en"


def _inside_django() -> bool:
    registry = getattr(sys.modules.get("django.apps"), "apps", None)
    return registry is not None and registry.ready


@cache
def _django_translation() -> ModuleType:
    """Kept, since a page asks for the language hundreds of times, and an import statement is slow."""
    from django.utils import translation

    return translation


@cache
def _translations(language: Language) -> NullTranslations:
    if language == "en":
        return NullTranslations()
    with compiled_catalogue().open("rb") as file:
        return GNUTranslations(file)
