"""Power, band and the other declared traits, from their own tags or from a general CATEGORY."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from judging.core.bands import ANY_REGION
from judging.core.log import Declared
from judging.readers.frequency import read_frequency
from judging.readers.text import fold, folded_pattern

MAX_TRAIT_CHARS = 24

# Spellings that mean the same wherever they stand. Of a trait's values the first that fits wins.
ANYWHERE = {
    "power": {
        "QRP": r"\bQRPP?\b",
        "LOW": r"\bLOW\b(?! BAND)|\b(?:[SM]O(?:[AMS]B)?)?LP\b|\bМАЛ(?:АЯ|ОЙ)\b|\bНИЗК",
        "HIGH": r"\bHIGH\b(?! BAND)|\b(?:[SM]O(?:[AMS]B)?)?HP\b|\bQRO\b|\bБОЛЬШ(?:АЯ|ОЙ)\b|\bВЫСОК",
    },
    "band": {"ALL": r"\bALL\b(?! MODE)|\b[SM]O ?[AM]B|\bMULTI ?BAND|\bВСЕ ДИАП"},
    "transmitters": {
        "ONE": r"\bMULTI (?:ONE|SINGLE)\b|\bMOST\b|\bM S\b",
        "TWO": r"\bMULTI TWO\b|\bMO2T\b|\bM 2\b",
        "LIMITED": r"\bMULTI LIMITED\b",
        "UNLIMITED": r"\bMULTI (?:MULTI|UNLIMITED)\b|\bMOMT\b|\bM M\b",
    },
    "assisted": {"NON-ASSISTED": r"\b(?:NON? ?|NOT |UN)ASSISTED\b", "ASSISTED": r"\bASSISTED\b"},
    "station": {word: rf"\b{word}\b" for word in ("FIXED", "PORTABLE", "MOBILE", "ROVER", "SCHOOL")},
    "overlay": {word: rf"\b{word}\b" for word in ("ROOKIE", "CLASSIC", "YOUTH", "JUNIOR")},
}
# Those that say enough only under the trait's own tag.
IN_OWN_TAG = {
    "transmitters": {
        "ONE": r"^(?:ONE|1|SINGLE|ОДИН)\b",
        "TWO": r"^(?:TWO|2|ДВА)\b",
        "LIMITED": r"^LIMITED\b",
        "UNLIMITED": r"^(?:UNLIMITED|MULTI)\b",
    },
    "assisted": {"NON-ASSISTED": r"^(?:NO|NON|NONE|НЕТ)$", "ASSISTED": r"^(?:YES|ДА)$"},
    "band": {"ALL": r"^(?:MULTI|ВСЕ)$"},
}
# Contests coin their own values for these.
OPEN_ENDED = ("band", "station", "overlay", "time")
NOTHING = ("NONE", "NO", "N-A", fold("НЕТ"))
WATTS = folded_pattern(r"([0-9]{1,4}) ?(?:W|WATTS?|ВТ|ВАТТ)?")
MAX_WATTS = {"QRP": 5, "LOW": 100}
BAND_IN_CATEGORY = re.compile(
    r"\b[0-9.]{1,4} ?(?:C?M|MHZ|G)\b|\b(?:[SM]O ?)?SB ?([0-9]{1,3})\b|\b(160|80|40)\b"
)


def with_traits(declared: Declared, own: Sequence[tuple[str, str]], general: Sequence[str]) -> Declared:
    """`own` pairs a trait with the text of its tag, which outranks the `general` texts."""
    said = [(trait, _from_own_tag(trait, text)) for trait, text in own]
    said += [pair for text in general for pair in _from_category(text)]
    # `yl` holds that already, so a second overlay is the one worth keeping.
    said.sort(key=lambda pair: pair == ("overlay", "YL"))
    traits: dict[str, Any] = {trait: value for trait, value in reversed(said) if value}
    return replace(declared, **traits)


def category_code(text: str) -> str:
    """A1 from "a1" or "A1 - single operator". It is published, so anything longer is left out."""
    code = re.match(r"[^\W_][\w/+-]{0,23}(?=$| ?[(.,:]| - )", fold(text).strip())
    return code[0] if code and code[0] not in ("SINGLE-OP", "MULTI-OP") else ""


def _words(text: str) -> str:
    return " ".join(re.findall(r"[0-9]+\.[0-9]\w*|[^\W_]+", fold(text).replace(",", ".")))


def _first_to_fit(spellings: dict[str, str], words: str) -> str:
    return next((value for value, pattern in spellings.items() if folded_pattern(pattern).search(words)), "")


def _band(text: str) -> str:
    frequency = read_frequency(text, ANY_REGION)
    return frequency.band if frequency else ""


def _from_own_tag(trait: str, text: str) -> str:
    words = _words(text)
    if trait == "band" and (band := _band(words)):
        return band
    if trait == "power" and (watts := WATTS.fullmatch(words)):
        return next((power for power, most in MAX_WATTS.items() if int(watts[1]) <= most), "HIGH")
    word = words.replace(" ", "-") if len(words) <= MAX_TRAIT_CHARS else ""
    if trait in OPEN_ENDED and trait != "band":
        return "" if word in NOTHING else word
    known = _first_to_fit(ANYWHERE[trait], words) or _first_to_fit(IN_OWN_TAG.get(trait, {}), words)
    return known or (word if trait in OPEN_ENDED else "")


def _from_category(text: str) -> Iterator[tuple[str, str]]:
    words = _words(text)
    for found in BAND_IN_CATEGORY.finditer(words):
        yield "band", _band(found[1] or found[0])
    for trait, spellings in ANYWHERE.items():
        yield trait, _first_to_fit(spellings, words)
