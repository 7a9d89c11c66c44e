"""Which part of a callsign says where the station is."""

import re

AT_SEA_OR_ALOFT = frozenset({"MM", "AM"})
# After the call, one letter is a country only if it is one of these (DL1ABC/F); M there is mobile.
ONE_LETTER_COUNTRIES = frozenset("FGIKW")
TWO_LETTER_MARKS = frozenset({"MM", "AM", "LH", "LT", "YL", "FF", "JR"})
WHOLE_CALL = re.compile(r".+[0-9][A-Z]+")
UP_TO_AREA_DIGIT = re.compile(r"[0-9]?[A-Z]+(?=[0-9])")
UP_TO_LAST_DIGIT = re.compile(r".+[0-9]")
# KH6ABC/4 is in the fourth mainland area, not on Midway.
US_TERRITORY = re.compile(r"[KNW][HLP]|A[HL]")


def _is_mark(part: str) -> bool:
    """Whether a part after the call describes the station (/P, /QRP, /70) and names no place."""
    if part.isdigit():
        return len(part) > 1
    if not part.isalpha():
        return False
    if len(part) == 1:
        return part not in ONE_LETTER_COUNTRIES
    return len(part) > 2 or part in TWO_LETTER_MARKS


def without_marks(call: str) -> str:
    first, *rest = [part for part in call.split("/") if part] or [""]
    return "/".join([first, *(part for part in rest if not _is_mark(part))])


def home_call(call: str) -> str:
    """RA9CAA for UN7/RA9CAA/P."""
    return max(call.split("/"), key=lambda part: (WHOLE_CALL.fullmatch(part) is not None, len(part)))


def suffixes(call: str) -> list[str]:
    """The parts after the home call: P and QRP for RA9CAA/P/QRP."""
    parts = call.split("/")
    return parts[parts.index(home_call(call)) + 1 :]


def wpx_prefix(call: str) -> str:
    """N8 for N8BJQ, KH9 for N8BJQ/KH9, N4 for N8BJQ/4. A prefix without a digit gains a 0: PA0 for PA/N8BJQ."""
    parts = without_marks(call).split("/")
    area = parts.pop() if len(parts) > 1 and parts[-1].isdigit() else ""
    place = min(parts, key=lambda part: (WHOLE_CALL.fullmatch(part) is not None, len(part)))
    prefix = found[0] if (found := UP_TO_LAST_DIGIT.match(place)) else f"{place[:2]}0"
    return prefix[:-1] + area if area else prefix


def is_off_land(call: str) -> bool:
    return not AT_SEA_OR_ALOFT.isdisjoint(call.split("/")[1:])


def locating_part(call: str) -> str:
    """UN7 for UN7/RA9CAA or RA9CAA/UN7, RA3 for RA9CAA/3, RA9CAA for RA9CAA/P."""
    if "/" not in call:
        return call
    parts = without_marks(call).split("/")
    area = parts.pop() if len(parts) > 1 and parts[-1].isdigit() else ""
    place = min(parts, key=lambda part: (WHOLE_CALL.fullmatch(part) is not None, len(part)))
    if area and (prefix := UP_TO_AREA_DIGIT.match(place)):
        return ("K" if US_TERRITORY.fullmatch(prefix[0]) else prefix[0]) + area
    return place
