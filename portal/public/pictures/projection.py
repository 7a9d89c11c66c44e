"""The radio amateur's map: distances and bearings from one station are true (azimuthal equidistant)."""

from collections.abc import Iterable, Sequence
from math import atan2, cos, degrees, hypot, radians, sin

from judging.core.geo import KM_PER_DEGREE

Vector = tuple[float, float, float]
Point = tuple[float, float]
Pixel = tuple[int, int]

WIDTH, HEIGHT = 880, 720
# Room for the labels of the outermost stations.
PADDING = 90
MIN_SPAN_KM = 120
EARTH_RADIUS_KM = degrees(KM_PER_DEGREE)


def vector(latitude: float, longitude: float) -> Vector:
    north, east = radians(latitude), radians(longitude)
    return cos(north) * cos(east), cos(north) * sin(east), sin(north)


class Projection:
    """Around `home`, and scaled so that all of `shown` fits the frame. Both are latitude and longitude."""

    def __init__(self, home: Point, shown: Sequence[Point]) -> None:
        self.home = home
        self.up = vector(*home)
        self.east = vector(0, home[1] + 90)
        self.north = vector(home[0] + 90, home[1])
        xs, ys = zip(*self.kilometres(vector(*place) for place in (home, *shown)), strict=True)
        self.scale = min(
            (WIDTH - 2 * PADDING) / max(max(xs) - min(xs), MIN_SPAN_KM),
            (HEIGHT - 2 * PADDING) / max(max(ys) - min(ys), MIN_SPAN_KM),
        )
        self.x = WIDTH / 2 - self.scale * (max(xs) + min(xs)) / 2
        self.y = HEIGHT / 2 + self.scale * (max(ys) + min(ys)) / 2
        # To the frame's farthest corner.
        self.reach_km = hypot(max(self.x, WIDTH - self.x), max(self.y, HEIGHT - self.y)) / self.scale

    def kilometres(self, places: Iterable[Vector]) -> list[Point]:
        """East and north of home."""
        (ex, ey, _), (nx, ny, nz), (ux, uy, uz) = self.east, self.north, self.up
        points = []
        for x, y, z in places:
            east, north = x * ex + y * ey, x * nx + y * ny + z * nz
            aside = hypot(east, north)
            km = EARTH_RADIUS_KM * atan2(aside, x * ux + y * uy + z * uz)
            points.append((km * east / aside, km * north / aside) if aside else (0, km))
        return points

    def pixel(self, point: Point) -> Pixel:
        return round(self.x + point[0] * self.scale), round(self.y - point[1] * self.scale)

    def place(self, latitude: float, longitude: float) -> Pixel:
        return self.pixel(self.kilometres([vector(latitude, longitude)])[0])


def in_frame(pixel: Pixel, margin: float = 0) -> bool:
    return -margin <= pixel[0] <= WIDTH + margin and -margin <= pixel[1] <= HEIGHT + margin


def path(pixels: Sequence[Pixel]) -> str:
    """An SVG path through the pixels."""
    return "M" + " ".join(f"{x} {y}" for x, y in pixels)
