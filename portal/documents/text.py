"""Make anyone's text fit to print."""

import re
from typing import Any

from judging.output.summary import AwardSummary, Summary
from portal.words.results import award_text

# XML cannot hold most of these, and none has a shape.
CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]")
# Marks that reverse the text after them, soft hyphens, lone surrogates and non-characters.
INVISIBLE = re.compile(r"[\xad\u200b\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")
ROMAN = {"1": "I", "2": "II", "3": "III"}


def printable(text: str) -> str:
    """Line breaks stay; other control characters become spaces."""
    lines = CONTROLS.sub(" ", INVISIBLE.sub("", text)).split("\n")
    return "\n".join(filter(None, (" ".join(filter(None, line.split(" "))) for line in lines)))


def all_printable(data: Any) -> Any:
    """The same nest of dicts and lists, with every string in it printable."""
    if isinstance(data, str):
        return printable(data)
    if isinstance(data, dict):
        return {key: all_printable(value) for key, value in data.items()}
    return [all_printable(item) for item in data] if isinstance(data, list) else data


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def lowered(text: str) -> str:
    return text[:1].lower() + text[1:]


def listed(*parts: str | None, separator: str = ", ") -> str:
    return separator.join(filter(None, parts))


def name_of(person: dict[str, str]) -> str:
    """One of an entry's operators or coaches. Some logs give only a callsign."""
    return person["name"] or person["call"]


def awards_text(summary: Summary, awards: list[AwardSummary]) -> str:
    """For a row of a table, which shows the entry's own place already."""
    shown = [award if award["among"] else award | {"place": None} for award in awards]
    texts = [award_text(award, summary["champion"]) for award in shown]
    return listed(*texts[:1], *map(lowered, texts[1:]))


def rank_label(rank: str) -> str:
    """«2 юн.» as protocols write it: «II юн.». A spreadsheet cannot take that for a date, either."""
    return ROMAN.get(rank[:1], rank[:1]) + rank[1:]
