"""Locators and LOCATION."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from judging.readers.limits import MAX_FIELD_CHARS
from judging.readers.text import fold, tidy, words_of
from judging.reference.subjects import SUBJECTS

# Zero and O are confused freely; their place says which is meant.
TYPED_LOCATOR = re.compile(r"([A-R][A-R0])[ -]?([0-9O]{2})(?:[ -]?([A-X0]{2})(?:[0-9]{2})?)?")
CODE = re.compile(r"(?:RDA:? ?|RU-)?([A-Z][A-Z0])(?:[ /_.-]{0,3}[0-9]{1,2})?\.?")
KIND_OF_SUBJECT = re.compile(
    r"\b(?:ОБЛ\w*|КРАЙ|РЕСП\w*|Г|ГОРОД|АО|АВТОНОМН\w+|ОКРУГ|OBL\w*|KRAI|REGION|OKRUG)\b"
)
# The two subjects whose districts are exchanged on the air, as a Russian keyboard gives them.
RUSSIAN_CODES = {fold("СП"): "SP", fold("ЛО"): "LO"}
OTHER_NAMES = {
    "СПБ": "SP",
    "SPB": "SP",
    "ПЕТЕРБУРГ": "SP",
    "SAINT PETERSBURG": "SP",
    "ХМАО": "HM",
    "ЯНАО": "YN",
}


def locator_of(word: str) -> str:
    """A folded locator of four or six characters in its clean spelling, else ""."""
    typed = TYPED_LOCATOR.fullmatch(word)
    if typed is None or typed[3] == "00":
        return ""
    return typed[1].replace("0", "O") + typed[2].replace("O", "0") + (typed[3] or "").replace("0", "O")


def read_locator(text: str) -> str:
    words = [word.strip(".:") for word in words_of(text[:MAX_FIELD_CHARS])]
    return next(filter(None, map(locator_of, [" ".join(words), *words])), "")


def _bare_name(name: str) -> str:
    return " ".join(re.findall(r"\w+", KIND_OF_SUBJECT.sub("", name.upper())))


@cache
def _subjects_by_name() -> dict[str, str]:
    names: dict[str, set[str]] = {}
    for subject in SUBJECTS.values():
        for name in (subject.name_ru, subject.name_en):
            names.setdefault(_bare_name(name), set()).add(subject.code)
    # "Moscow" without "Oblast" could be either of two subjects.
    return {name: codes.pop() for name, codes in names.items() if len(codes) == 1} | OTHER_NAMES


@lru_cache(maxsize=1024)
def read_location(text: str) -> str:
    """The subject's code where the text names one (VO, VO-01, Вологодская обл.), else the text."""
    text = tidy(text)
    parts = re.split(r"[,;()]| - |[ /](?=[^\W\d]{2})|(?<=[A-Z]{2}[0-9]{2}) ", text)
    # Beside a bare code, KO59 is a square.
    for part in (text, *sorted(parts, key=lambda part: len(part.strip()) != 2)):
        folded = " ".join(words_of(part))
        code = CODE.fullmatch(RUSSIAN_CODES.get(folded[:2], folded[:2]) + folded[2:])
        # "ао" and "по" in a longer text are Russian words, not look-alikes.
        if code and (part is text or part.isascii()) and code[1].replace("0", "O") in SUBJECTS:
            return code[1].replace("0", "O")
    return _subjects_by_name().get(_bare_name(text)) or (fold(text) if len(text) == 2 else text)


class Place(NamedTuple):
    location: str
    locator: str


@lru_cache(maxsize=1024)
def read_place(text: str, own_squares: tuple[str, ...]) -> Place:
    """LOCATION, where the station's square is no RDA district, though KO85 and LO09 look like ones."""

    def own(words: str) -> str:
        locator = locator_of(folded := " ".join(words_of(words)))
        return locator if len(locator) > 4 or (locator == folded and locator in own_squares) else ""

    text = tidy(text)
    if locator := own(text):
        return Place("", locator)
    words = re.findall(r"\w+", text)
    word = next(filter(own, words), "")
    return Place(read_location(text.replace(word, "").strip(" ,;/")), own(word))
