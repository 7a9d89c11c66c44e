"""What the district championships and the oblast championships held alongside them have in common."""

from datetime import UTC, datetime

from contests import common
from judging.api import Choice, Prize, Rules, Text, model, when

PODIUM = (Prize.TITLE, Prize.MEDAL, Prize.DIPLOMA)
MAIN = model.Table("main", common.MAIN, podium=PODIUM, others=Prize.CERTIFICATE, min_for_podium=4)  # [12]
DISTANCE = model.PointRow(per_step=1, step_km=1000)  # [9.2]


def two_tours(year: int, month: int, day: int) -> tuple[model.Period]:
    start = datetime(year, month, day, 16, 0, tzinfo=UTC)
    return (model.Period(start, start.replace(hour=19, minute=59), tours=2),)


class SerialAndSquare(Rules):
    """Clause numbers are the same in both regulations."""

    regulation = model.Regulation(
        name="serial-and-square",
        title=Text("Championship on HF", "Чемпионат по радиосвязи на КВ"),
        periods=two_tours(2026, 4, 25),
        bands=("160m", "80m", "40m"),
        segments=(model.Segment(7040, 7060, forbidden=True),),
        modes=("CW", "PHONE"),  # [6.2]
        exchange=(model.ExchangeField("serial"), model.ExchangeField("square")),  # [8]
        repeats=model.Repeats(("tour", "band", "mode")),  # [6.6]
        points=(model.PointRow(when(mode="CW"), 2), model.PointRow(points=4)),  # [9.1]
        extra_points=(DISTANCE,),
        bonuses=(
            model.Bonus(2, "their_square", ("band",), own=False, title=Text("Squares", "За квадраты")),
        ),  # [9.2]
        score=model.Score(tie_break=("confirmed_share",)),  # [11.2]
        entrants=model.Entrants(max_operators=3, flags=("whole_sideband",)),
        logs=model.Logs(contest_tags=("FO-CHAMP",)),
    )

    distance_rounding = Choice(
        "up",
        Text("A point for distance is given", "Очко за расстояние начисляется"),
        {
            "up": Text("for each started 1000 km", "за каждую начатую тысячу километров"),
            "nearest": Text("for each 1000 km, to the nearest", "за каждую тысячу километров, с округлением"),
            "down": Text("for each full 1000 km", "за каждую полную тысячу километров"),
        },
    )

    def define(self) -> model.Regulation:
        return self.regulation._replace(extra_points=(DISTANCE._replace(rounding=self.distance_rounding),))
