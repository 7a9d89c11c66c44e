"""Names that the docs of 1.0 offered here. Use portal.common.language."""

from portal.common.language import gettext, gettext_noop, ngettext, pgettext, use_language

__all__ = ["gettext", "gettext_noop", "ngettext", "pgettext", "use_language"]
