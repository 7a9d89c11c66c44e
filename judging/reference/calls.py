"""Which part of a callsign says where the station is."""

import re

AT_SEA_OR_ALOFT = frozenset({"MM", "AM"})
# After the call, one letter is a country only if it is one of these (DL1ABC/F); M there is mobile.
ONE_LETTER_COUNTRIES = frozenset("FGIKW")
TWO_LETTER_MARKS = frozenset({"MM", "AM", "LH", "LT", "YL", "FF", "JR"})
WHOLE_CALL = re.compile(r".+[0-9][A-Z]+")
UP_TO_AREA_DIGIT = re.compile(r"[0-9]?[A-Z]+(?=[0-9])")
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
