from collections.abc import Callable

from django.apps import AppConfig
from django.urls import register_converter
from django.utils.translation import trans_real

from portal.common.catalogue import compiled_catalogue
from portal.common.document_word import in_own_word
from portal.public.converters import CallConverter

# Other applications' ready() may translate, and Django reads each catalogue only once.
compiled_catalogue()
register_converter(CallConverter, "call")


class PortalConfig(AppConfig):
    name = "portal"
    verbose_name = "wsem"

    def ready(self) -> None:
        # Django has no hook for changing a translation, and all of its functions and tags end in these two.
        russian = trans_real.translation("ru")
        for name in ("gettext", "ngettext"):
            setattr(russian, name, _with_own_word(getattr(russian, name)))


def _with_own_word(translate: Callable[..., str]) -> Callable[..., str]:
    return lambda *arguments: in_own_word(translate(*arguments))
