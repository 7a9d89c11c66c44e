"""What the district championships and the oblast championships held alongside them have in common."""

from collections.abc import Iterable
from datetime import timedelta
from fractions import Fraction
from math import ceil, floor

from judging.api import CW, SERIAL, SQUARE, Choice, Entry, Gain, Line, Prize, Rules, Text

ROUNDING = {"up": ceil, "nearest": lambda value: floor(value + 0.5), "down": floor}
PODIUM = (Prize.TITLE, Prize.MEDAL, Prize.DIPLOMA)


class SerialAndSquare(Rules):
    """Clause numbers are the same in both regulations."""

    as_in_1_0 = False
    contest_tags = ("FO-CHAMP",)
    tours, tour_minutes = 2, 120
    logs_until = timedelta(days=5, hours=23, minutes=59)
    bands = ("160m", "80m", "40m")
    forbidden = ((7040, 7060),)
    whole_sideband = True
    exchange = (SERIAL, SQUARE)  # [8]
    bonus_points = 2  # [9.2]

    distance_rounding = Choice(
        "up",
        Text("A point for distance is given", "Очко за расстояние начисляется"),
        {
            "up": Text("for each started 1000 km", "за каждую начатую тысячу километров"),
            "nearest": Text("for each 1000 km, to the nearest", "за каждую тысячу километров, с округлением"),
            "down": Text("for each full 1000 km", "за каждую полную тысячу километров"),
        },
    )

    def parts(self, line: Line) -> tuple[int, int]:
        """For the contact [9.1] and for the distance [9.2], which is 0 inside one square."""
        thousands = (self.kilometres(line) or 0) / 1000
        return 2 if line.qso.mode == CW else 4, ROUNDING[self.distance_rounding](thousands)

    def points(self, line: Line) -> int:
        return sum(self.parts(line))

    def workings(self, line: Line) -> str:
        return " + ".join(map(str, self.parts(line)))

    def bonuses(self, line: Line) -> Iterable[Gain]:
        """Each square but one's own, once on each band [9.2]."""
        square = self.position(line.worked, line.their_exchange)
        if square and square != self.position(line.owner, line.qso.sent):
            yield "square", square, line.qso.band

    def tie_break(self, entry: Entry) -> Fraction:
        return Fraction(entry.confirmed_qsos, entry.claimed_qsos or 1)  # [11.2]

    def describe(self) -> list[Text]:
        rounding = SerialAndSquare.distance_rounding.options[self.distance_rounding]
        return [
            Text(
                f"A point is added {rounding.en} between the centres of the two big squares, and 2 points "
                "for each square once on each band. A contact inside one's own square adds neither.",
                f"Дополнительно начисляется одно очко {rounding.ru} между центрами больших квадратов и "
                "2 очка за каждый большой квадрат один раз на каждом диапазоне. За связи внутри своего "
                "квадрата дополнительные очки не начисляются.",
            ),
            Text(
                "There is no multiplier. Of equal scores, the higher share of confirmed contacts wins.",
                "Множитель не применяется. При равенстве очков выше тот, у кого больше отношение числа "
                "подтверждённых связей к числу заявленных.",
            ),
        ]
