"""Call a contest's regulation in Russian what it calls itself: «регламент» or «положение».

The catalogue says «регламент». While a contest whose document is a «положение» is in view, the noun is
swapped in translated sentences, before any user's text goes into them. The two nouns differ in gender, so no
word in the catalogue may agree with the bare form: «скачать регламент», not «скачать действующий регламент».
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

NOUN = re.compile(r"\b([Рр])егламент(|а|у|ом|е)\b")
ENDINGS = {"": "е", "а": "я", "у": "ю", "ом": "ем", "е": "и"}

_find_document: ContextVar[Callable[[], str]] = ContextVar("document", default=str)


@contextmanager
def use_document(find: Callable[[], str] = str) -> Iterator[None]:
    """`find` gives `Regulation.document`. It is called only for a sentence that has the noun."""
    token = _find_document.set(find)
    try:
        yield
    finally:
        _find_document.reset(token)


def set_document(document: str) -> None:
    """Until the enclosing `use_document` ends."""
    _find_document.set(lambda: document)


def in_own_word(sentence: str) -> str:
    if "егламент" not in sentence or _find_document.get()() != "polozhenie":
        return sentence
    return NOUN.sub(lambda found: f"{'П' if found[1] == 'Р' else 'п'}оложени{ENDINGS[found[2]]}", sentence)
