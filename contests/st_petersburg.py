"""Championship of St Petersburg on HF, after the regulation of 2023. It is judged inside the UA1DZ Cup."""

from collections.abc import Iterable
from datetime import UTC, datetime

from contests import common
from judging.api import (
    CROSS_CHECK_FAILURES,
    Choice,
    Countries,
    Document,
    Flag,
    Prize,
    Rules,
    Square,
    Subjects,
    Text,
    Verdict,
    model,
    when,
)

MAIN = model.Table("main", common.MAIN, when(subject="SP"), podium=(Prize.DIPLOMA,))  # [4.1, 14.1]
# [8.5]; guests score the plain sum [9.1].
SUBJECTS = model.Multiplier("their_subject", ("band",), when(my_table="main"))
COUNTRIES = SUBJECTS._replace(each="their_r150")


def _exchange(district_senders: Iterable[str]) -> tuple[model.ExchangeField, ...]:
    """[7.1]"""
    district = model.Alternative("district", when=when(subject=sorted(district_senders)))
    region = model.ExchangeField(name="region", either=(district, model.Alternative("square")))
    return model.ExchangeField("report"), region


class StPetersburg(Rules):
    regulation = model.Regulation(
        name="st-petersburg",
        title=Text("St Petersburg championship on HF", "Чемпионат Санкт-Петербурга по радиосвязи на КВ"),
        summary=Text(
            "Six hours of CW and phone on five bands, inside the UA1DZ Cup. Points by the logarithm of the distance, "
            "multiplied by subjects and countries.",
            "Шесть часов телеграфом и телефоном на пяти диапазонах, в рамках Кубка UA1DZ. Очки по логарифму "
            "расстояния, множитель — области и страны.",
        ),
        disciplines=common.disciplines(common.HF_CW, common.HF_PHONE, common.HF_MIXED),
        # [5.1]
        periods=(
            model.Period(datetime(2023, 4, 23, 13, 0, tzinfo=UTC), datetime(2023, 4, 23, 18, 59, tzinfo=UTC)),
        ),
        bands=("80m", "40m", "20m", "15m", "10m"),  # [5.3]
        modes=("CW", "SSB"),  # [5.2]
        exchange=_exchange({"SP", "LO"}),
        repeats=model.Repeats(("band", "mode")),  # [10.1]
        points=(
            model.PointRow(when(my_table="main", their_table="main"), 5),  # [8.4]
            model.PointRow(when(their_square="other"), log_km=10, rounding="nearest"),  # [8.1]
            model.PointRow(points=5),  # [8.2]
        ),
        multipliers=(SUBJECTS, COUNTRIES),
        entrants=model.Entrants(max_operators=3),
        categories=(  # [6.1]
            common.category_for(common.SO_CW, operators="single", mode="CW"),
            common.category_for(common.SO_SSB, operators="single", mode="SSB"),
            common.category_for(common.SO_MIX, operators="single", mode="MIXED"),
            common.category_for(common.MO_MIX, operators="multi"),
        ),
        tables=(MAIN,),
        logs=model.Logs(  # [15.6, 15.7]
            time="18:00",
            late="judges",
            preliminary_results_end_intake=True,
            contest_tags=("ALRS-UA1DZ-CUP", "UA1DZ-CUP"),
        ),
        notes=(
            Text(
                "The judges may also admit to the main standings members of the regional branch who live elsewhere.",
                "Судейская коллегия может допустить к основному зачёту и членов регионального отделения, "
                "живущих в других субъектах.",
            ),
        ),
        clauses={
            **dict.fromkeys((*sorted(CROSS_CHECK_FAILURES), Verdict.NO_LOG), "13.1"),
            Verdict.OUT_OF_PERIOD: "5.1",
            Verdict.OUT_OF_BAND: "5.3",
            Verdict.WRONG_MODE: "5.2",
            Verdict.OUTSIDE_CATEGORY: "6.1",
            Verdict.DUPE: "10.1",
            "late": "15.6",
            "eligibility": "4.1",
            "no_category": "6.1",
            "too_many_operators": "6.1",
        },
    )

    home = Subjects(frozenset({"SP"}), common.HOME)
    home_square = Square(
        "KO59", Text("The square of every station there", "Квадрат всех радиостанций этих субъектов")
    )
    district_senders = Subjects(
        frozenset({"SP", "LO"}),
        Text(
            "Subjects that send an RDA district, not a square",
            "Субъекты, передающие район RDA вместо квадрата",
        ),
    )
    neighbour_position = Choice(
        "header",
        Text("Other senders of a district are placed", "Положение остальных станций, передающих район"),
        {
            "header": Text(
                "in the square that their log gives, if any", "по квадрату из их отчёта, если он указан"
            ),
            "home": Text("in that same square", "в том же квадрате"),
        },
    )
    russians_give_country = Flag(
        True,
        Text(
            "A Russian station gives a country as well as a subject",
            "Российская станция даёт и область, и страну",
        ),
    )
    r150_table = Document(
        Text("A replacement Р-150-С table", "Своя таблица стран Р-150-С"), lambda text: Countries(r150=text)
    )

    def define(self) -> model.Regulation:
        at_home, senders = when(subject=sorted(self.home)), when(subject=sorted(self.district_senders))
        prefer = ("exchange", "header") if self.neighbour_position == "header" else ("exchange",)
        neighbours = (
            [model.Position(senders, self.home_square, prefer)] if self.district_senders - self.home else []
        )
        abroad = COUNTRIES._replace(when=when(my_table="main", their_russian=False))
        return self.regulation._replace(
            exchange=_exchange(self.district_senders),
            positions=(model.Position(at_home, self.home_square), *neighbours),  # [8.3]
            multipliers=(SUBJECTS, COUNTRIES if self.russians_give_country else abroad),
            tables=(MAIN._replace(when=at_home),),
            r150_table=self.r150_table,
        )
