"""Where an entry's contacts were."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import cos, radians, sin, sqrt
from typing import NamedTuple

from django.utils.translation import gettext as _

from judging.core import geo
from judging.core.lines import Verdict
from judging.output.report import Report, ReportLine
from portal.public.pictures.grid import Grid, locator_grid
from portal.public.pictures.land import land_path
from portal.public.pictures.projection import HEIGHT, WIDTH, Pixel, Projection, in_frame, path

RING_STEPS_KM = (25, 50, 100, 250, 500, 1000, 2500, 5000)
MAX_RINGS = 6
# Of the monospaced labels, in the picture's units.
LETTER_WIDTH, LINE_HEIGHT = 15, 26
HOME_RADIUS = 13


class Spot(NamedTuple):
    locator: str
    km: int
    calls: list[str]
    confirmed: int
    lost: int
    x: int
    y: int

    @property
    def radius(self) -> int:
        return min(14, round(4 + 2 * sqrt(self.confirmed or 1)))


class Label(NamedTuple):
    text: str
    # Its middle.
    x: int
    y: int
    # "home", "spot", "ring" or "cell".
    kind: str


@dataclass
class Places:
    """What the map shows. Finding it is quick; drawing it is not, so the picture has an address of its own."""

    locator: str
    projection: Projection
    # All of them, farthest first, and those in the frame.
    spots: list[Spot]
    shown: list[Spot]
    width: int = WIDTH
    height: int = HEIGHT

    @property
    def farthest(self) -> Spot | None:
        return next((spot for spot in self.spots if spot.confirmed), None)


@dataclass
class ContactMap:
    home: Pixel
    land: str
    grid: Grid
    # Radii.
    rings: list[int]
    shown: list[Spot]
    labels: list[Label]
    width: int = WIDTH
    height: int = HEIGHT

    @property
    def rays(self) -> str:
        return "".join(path([self.home, (spot.x, spot.y)]) for spot in self.shown if spot.confirmed)


def places_of(report: Report) -> Places | None:
    """None unless the station's position and another's are known."""
    by_locator: defaultdict[str, list[ReportLine]] = defaultdict(list)
    for line in report.lines:
        if line.verdict not in (Verdict.EXCLUDED, Verdict.UNREADABLE):
            by_locator[line.position].append(line)
    known = {locator: lines for locator, lines in by_locator.items() if geo.is_locator(locator)}
    if not known or not geo.is_locator(report.position):
        return None
    projection = Projection(geo.centre(report.position), [*map(geo.centre, _to_fit(report.position, known))])
    spots = [_spot(report.position, locator, lines, projection) for locator, lines in known.items()]
    spots.sort(key=lambda spot: (-spot.km, spot.locator))
    return Places(report.position, projection, spots, [spot for spot in spots if in_frame((spot.x, spot.y))])


def contact_map(places: Places) -> ContactMap:
    projection = places.projection
    home, grid = projection.pixel((0, 0)), locator_grid(projection)
    rings = {km: round(km * projection.scale) for km in _ring_distances(projection.reach_km)}
    labels = _labels(places.locator, home, places.shown, rings, grid)
    return ContactMap(home, land_path(projection), grid, [*rings.values()], places.shown, labels)


def _to_fit(home: str, by_locator: dict[str, list[ReportLine]]) -> list[str]:
    """An unconfirmed locator far beyond the rest is likely miscopied, and would shrink them to a dot."""
    confirmed = [
        geo.distance(home, locator)
        for locator, lines in by_locator.items()
        if any(line.counts for line in lines)
    ]
    limit = 1.5 * max(confirmed, default=0)
    return [locator for locator in by_locator if not limit or geo.distance(home, locator) <= limit]


def _spot(home: str, locator: str, lines: list[ReportLine], projection: Projection) -> Spot:
    confirmed = [line for line in lines if line.counts]
    return Spot(
        locator,
        round(geo.distance(home, locator)),
        sorted({line.contact.call for line in confirmed or lines}),
        len(confirmed),
        len(lines) - len(confirmed),
        *projection.place(*geo.centre(locator)),
    )


def _ring_distances(reach_km: float) -> range:
    reach_km = min(reach_km, 20_000)
    step = next(step for step in RING_STEPS_KM if reach_km / step <= MAX_RINGS)
    return range(step, int(reach_km) + 1, step)


def _labels(locator: str, home: Pixel, spots: list[Spot], rings: dict[int, int], grid: Grid) -> list[Label]:
    """In order of importance: a label that finds no free room is left out."""
    sheet = _Sheet()
    for x, y, radius in [(*home, HOME_RADIUS), *((spot.x, spot.y, spot.radius) for spot in spots)]:
        sheet.taken.append((x, y, radius, radius))
    sheet.write_beside(locator, "home", *home, HOME_RADIUS)
    # From the top clockwise, so that the rings' labels line up where they can.
    bearings = [radians(angle) for angle in range(0, 360, 15)]
    bearings.sort(key=lambda b: not in_frame(_on_ring(home, max(rings.values()) * 0.8, b), -40))
    for km, radius in rings.items():
        text = _("%(km)s km") % {"km": km}
        sheet.write(text, "ring", (_on_ring(home, radius, bearing) for bearing in bearings))
    for spot in sorted(spots, key=lambda spot: not spot.confirmed):
        if spot.locator != locator:
            is_one_station = len(spot.locator) == 6 and len(spot.calls) == 1
            text = spot.calls[0] if is_one_station else spot.locator
            sheet.write_beside(text, "spot", spot.x, spot.y, spot.radius)
    for name, middle in grid.names:
        sheet.write(name, "cell", [middle])
    return sheet.labels


def _on_ring(home: Pixel, radius: float, bearing: float) -> Pixel:
    return round(home[0] + radius * sin(bearing)), round(home[1] - radius * cos(bearing))


class _Sheet:
    """Places labels where they cover nothing."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        # Boxes by their middle, half width and half height.
        self.taken: list[tuple[int, int, int, int]] = []

    def write(self, text: str, kind: str, middles: Iterable[Pixel]) -> None:
        wide, high = _half_size(text)
        for x, y in middles:
            fits = wide <= x <= WIDTH - wide and high <= y <= HEIGHT - high
            if fits and not any(abs(x - a) < wide + w and abs(y - b) < high + h for a, b, w, h in self.taken):
                self.taken.append((x, y, wide, high))
                self.labels.append(Label(text, x, y, kind))
                return

    def write_beside(self, text: str, kind: str, x: int, y: int, radius: int) -> None:
        wide, high = (half + radius for half in _half_size(text))
        sides = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -0.8), (1, 0.8), (-1, -0.8), (-1, 0.8))
        self.write(text, kind, ((x + across * wide, round(y + down * high)) for across, down in sides))


def _half_size(text: str) -> tuple[int, int]:
    return len(text) * LETTER_WIDTH // 2 + 4, LINE_HEIGHT // 2
