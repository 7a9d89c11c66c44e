"""The Maidenhead grid on the map of contacts."""

from collections.abc import Iterator
from itertools import groupby
from math import asin, cos, degrees, floor, radians, sin
from typing import NamedTuple

import maidenhead

from judging.core.geo import KM_PER_DEGREE
from portal.public.pictures.projection import Pixel, Point, Projection, in_frame, path, vector

# A cell's height in degrees. It is twice as wide.
FIELD, SQUARE = 10, 1
# A cell's least width in pixels, for its lines to be drawn and for its name to fit.
MIN_DRAWN, MIN_NAMED = 22, 80
# Lines are drawn in straight pieces, short enough to pass for curves.
STEP_PIXELS, MAX_STEP_DEGREES = 60, 3


class Grid(NamedTuple):
    fields: str
    squares: str
    # Of the smallest cells that have room for one, with the middle of each.
    names: list[tuple[str, Pixel]]


def locator_grid(projection: Projection) -> Grid:
    square = _width(projection, projection.home[0], SQUARE)
    return Grid(
        fields=_lines(projection, FIELD),
        squares=_lines(projection, SQUARE) if square >= MIN_DRAWN else "",
        names=list(_names(projection, SQUARE if square >= MIN_NAMED * 1.2 else FIELD)),
    )


def _width(projection: Projection, latitude: float, size: int) -> float:
    return 2 * size * KM_PER_DEGREE * cos(radians(latitude)) * projection.scale


def _edges(projection: Projection, size: int) -> tuple[range, range]:
    """The latitudes and longitudes of the cell edges that may be in the frame."""
    (latitude, longitude), reach = projection.home, projection.reach_km / KM_PER_DEGREE
    south = max(-90, floor((latitude - reach) / size) * size)
    north = min(90, floor((latitude + reach) / size + 1) * size)
    step = 2 * size
    if abs(latitude) + reach >= 90:
        return range(south, north + 1, size), range(-180, 181, step)
    spread = degrees(asin(sin(radians(reach)) / cos(radians(latitude))))
    west, east = floor((longitude - spread) / step) * step, floor((longitude + spread) / step + 1) * step
    return range(south, north + 1, size), range(west, east + 1, step)


def _lines(projection: Projection, size: int) -> str:
    latitudes, longitudes = _edges(projection, size)
    degree = KM_PER_DEGREE * projection.scale
    step = min(MAX_STEP_DEGREES, max(1, int(STEP_PIXELS / degree)))
    along = [*range(longitudes[0], longitudes[-1], 2 * step), longitudes[-1]]
    across = [*range(latitudes[0], latitudes[-1], step), latitudes[-1]]
    parallels = [[(north, east) for east in along] for north in latitudes]
    meridians = [[(north, east) for north in across] for east in longitudes]
    lines: list[list[Point]] = [[*line] for line in parallels + meridians]
    margin = 2 * step * degree + 10
    paths = []
    for line in lines:
        points = projection.kilometres(vector(*place) for place in line)
        # Lines fan out wildly around the far end of the Earth.
        pixels = [(projection.pixel(point), abs(complex(*point)) < 18_000) for point in points]
        for is_shown, run in groupby(pixels, key=lambda pixel: pixel[1] and in_frame(pixel[0], margin)):
            if is_shown and len(shown := [pixel for pixel, _ in run]) > 1:
                paths.append(path(shown))
    return "".join(paths)


def _names(projection: Projection, size: int) -> Iterator[tuple[str, Pixel]]:
    latitudes, longitudes = _edges(projection, size)
    for south in latitudes[:-1]:
        north = south + size / 2
        if _width(projection, north, size) >= MIN_NAMED * (1 if size == SQUARE else 0.6):
            for west in longitudes[:-1]:
                east = (west + size + 180) % 360 - 180
                if in_frame(middle := projection.place(north, east), -30):
                    # Asked for two letters only, the library gives the wrong ones.
                    yield maidenhead.to_maiden(north, east, 2)[: 4 if size == SQUARE else 2], middle
