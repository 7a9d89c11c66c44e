"""The land under the map of contacts."""

from collections.abc import Iterator
from functools import cache
from itertools import accumulate, pairwise
from math import atan2, cos, dist, hypot, pi, remainder, sin, tau
from pathlib import Path
from typing import NamedTuple

from judging.reference.tables import rows
from portal.public.pictures.projection import (
    EARTH_RADIUS_KM,
    HEIGHT,
    WIDTH,
    Pixel,
    Point,
    Projection,
    Vector,
    in_frame,
    path,
    vector,
)

RIM_KM = pi * EARTH_RADIUS_KM
# The longest step of a coast in land.txt, with some to spare.
STEP_KM = 200
ARC_STEP = tau / 120
FINEST_PIXELS = 3


class Coast(NamedTuple):
    points: list[Vector]
    # The straight distance, in Earth radii, from the first point to the farthest.
    extent: float


def land_path(projection: Projection) -> str:
    """All land in the frame as one SVG path, to be filled by the even-odd rule."""
    outlines = []
    for coast in _coasts():
        if dist(coast.points[0], projection.up) - coast.extent > projection.reach_km / EARTH_RADIUS_KM:
            continue
        outline = list(_along_the_rim(projection.kilometres(coast.points)))
        outlines.append(outline)
        # Land that holds the far end of the Earth is turned inside out: it lies between its coast and the rim.
        if _area(outline) < -(RIM_KM**2):
            outlines.append([(RIM_KM * cos(n * ARC_STEP), RIM_KM * sin(n * ARC_STEP)) for n in range(120)])
    drawn = (_near_the_frame(outline, projection) for outline in outlines)
    return "".join(f"{path(pixels)}Z" for pixels in drawn if len(pixels) > 2)


@cache
def _coasts() -> list[Coast]:
    coasts = []
    for _, cells in rows(Path(__file__).with_suffix(".txt").read_text(encoding="utf-8"), " "):
        longitudes, latitudes = accumulate(map(int, cells[::2])), accumulate(map(int, cells[1::2]))
        points = [vector(north / 100, east / 100) for north, east in zip(latitudes, longitudes, strict=True)]
        coasts.append(Coast(points, max(dist(points[0], point) for point in points)))
    return coasts


def _along_the_rim(outline: list[Point]) -> Iterator[Point]:
    """Near the rim a short step is a long arc, and its chord would cut across the map."""
    for here, there in pairwise([*outline, outline[0]]):
        yield here
        if (radius := hypot(*here)) > 0.8 * RIM_KM:
            start = atan2(here[1], here[0])
            turn = remainder(atan2(there[1], there[0]) - start, tau)
            steps = int(abs(turn) / ARC_STEP)
            for angle in (start + turn * n / steps for n in range(1, steps)):
                yield radius * cos(angle), radius * sin(angle)


def _area(outline: list[Point]) -> float:
    """Negative when the outline runs clockwise."""
    return sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]])) / 2


def _near_the_frame(outline: list[Point], projection: Projection) -> list[Pixel]:
    """The outline with its far parts pressed onto a box around the frame, and no detail finer than the eye."""
    margin = round(STEP_KM * projection.scale) + 10
    pixels: list[Pixel] = []
    for x, y in map(projection.pixel, outline):
        x, y = min(max(x, -margin), WIDTH + margin), min(max(y, -margin), HEIGHT + margin)
        if pixels and abs(x - pixels[-1][0]) + abs(y - pixels[-1][1]) < FINEST_PIXELS:
            continue
        if len(pixels) > 1 and not in_frame((x, y), margin - 1):
            (x1, y1), (x2, y2) = pixels[-2:]
            if x1 == x2 == x or y1 == y2 == y:
                pixels.pop()
        pixels.append((x, y))
    return pixels
