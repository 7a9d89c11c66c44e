"""Positions and distances from Maidenhead locators."""

import re
from functools import lru_cache
from math import asin, cos, degrees, radians, sin, sqrt

import maidenhead

KM_PER_DEGREE = 111.2
# maidenhead itself takes KO85!! and Cyrillic.
LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}(?:[A-X]{2})?")


def is_locator(text: str) -> bool:
    return LOCATOR.fullmatch(text) is not None


@lru_cache(maxsize=4096)
def centre(locator: str) -> tuple[float, float]:
    """Latitude and longitude of the middle of a square."""
    if not is_locator(locator):
        raise ValueError(f"not a locator: {locator!r}")
    latitude, longitude = maidenhead.to_location(locator, center=True)
    return latitude, longitude


@lru_cache(maxsize=65536)
def distance(one: str, other: str) -> float:
    """Kilometres along the great circle, to six decimals so that float noise never decides a point."""
    return distance_between(centre(one), centre(other))


def distance_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    """As `distance`, from latitudes and longitudes."""
    lat1, lon1 = map(radians, one)
    lat2, lon2 = map(radians, other)
    haversine = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return round(degrees(2 * asin(min(1.0, sqrt(haversine)))) * KM_PER_DEGREE, 6)
