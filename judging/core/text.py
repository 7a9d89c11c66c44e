"""Words that a rule module brings along, since no catalogue can know an outside module."""

from typing import NamedTuple


class Text(NamedTuple):
    en: str
    ru: str

    def in_language(self, language: str) -> str:
        return self.ru if language.startswith("ru") else self.en
