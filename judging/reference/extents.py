"""Roughly where each subject lies."""

from functools import cache
from math import hypot

import maidenhead

from judging.reference.tables import built_in, rows

# Degrees around each box, since the boxes are estimates.
MARGIN = 0.05


@cache
def _boxes() -> list[tuple[str, list[float]]]:
    table = rows(built_in("extents.txt"), ";")
    return [(code, list(map(float, box.split()))) for _, (code, *boxes) in table for box in boxes]


def subjects_near(latitude: float, longitude: float, height: float, width: float) -> list[str]:
    """Those that an area with this centre and size may touch, the likeliest first."""
    found = [
        (hypot(latitude - (south + north) / 2, (longitude - (west + east) / 2) / 2), code)
        for code, (south, north, west, east) in _boxes()
        if south - MARGIN < latitude + height / 2
        and latitude - height / 2 < north + MARGIN
        and west - MARGIN < longitude + width / 2
        and longitude - width / 2 < east + MARGIN
    ]
    return list(dict.fromkeys(code for _, code in sorted(found)))


def locator_in(subject: str) -> str:
    """A six-character locator in the middle of the subject's first box."""
    south, north, west, east = next(box for code, box in _boxes() if code == subject)
    return str(maidenhead.to_maiden((south + north) / 2, (west + east) / 2, 3)).upper()
