"""«Уральское время», Sverdlovsk Oblast's contest on 144 MHz, after the regulation of 2026."""

from collections.abc import Iterable
from datetime import UTC, datetime

from contests import common
from judging.api import CROSS_CHECK_FAILURES, Choice, Flag, Prize, Rules, Subjects, Text, Verdict, model, when

POINTS = {  # [VII]
    "plus_one": model.PointRow(per_step=1, rounding="down", points=1),
    "nearest": model.PointRow(per_step=1, rounding="nearest"),
    "down": model.PointRow(per_step=1, rounding="down"),
}
AGES: dict[str, tuple[dict[str, object], Text]] = {  # [IV]
    "15": ({"age": {"to": 15}}, Text("aged 10 to 15", "10–15 лет")),
    "19": ({"age": {"from": 16, "to": 19}}, Text("aged 16 to 19", "16–19 лет")),
    "": ({}, Text("over 19", "старше 19 лет")),
}
CREWS = {
    "SO": ("single", Text("One operator", "Один участник")),
    "MO": ("multi", Text("Two or three operators", "Два или три участника")),
}


def _tables(home: Iterable[str], *, additional_by_group: bool) -> tuple[model.Table, ...]:
    """[IV, VIII]"""
    return (
        model.Table("main", common.MAIN, when(subject=sorted(home)), podium=(Prize.MEDAL, Prize.HONOUR)),
        model.Table(
            "additional",
            Text("Additional standings", "Дополнительный зачёт"),
            when(subject={"not": "none"}),
            worked=when(their_subject=sorted(home)),
            min_worked=1,
            by_category=additional_by_group,
            podium=(Prize.HONOUR,),
        ),
    )


class UralTime(Rules):
    regulation = model.Regulation(
        name="ural-time",
        title=Text(
            "Ural Time, a VHF contest", "Областные соревнования по радиосвязи на УКВ «Уральское время»"
        ),
        summary=Text(
            "Three one-hour tours on 144 MHz, with logs in EDI. A point for each kilometre; groups by age, "
            "and additional standings for other subjects.",
            "Три часовых тура на 144 МГц, отчёты в EDI. Очко за километр; возрастные группы "
            "и дополнительный зачёт для других субъектов.",
        ),
        disciplines=common.disciplines(common.VHF),
        # [II, V]
        periods=(
            model.Period(datetime(2026, 1, 4, 3, 0, tzinfo=UTC), datetime(2026, 1, 4, 5, 59, tzinfo=UTC), 3),
        ),
        bands=("2m",),
        modes=("CW", "SSB", "FM", "SSB/CW", "UNSTATED"),
        exchange=tuple(map(model.ExchangeField, ("report", "serial", "locator"))),
        repeats=model.Repeats(("tour",)),
        points=(POINTS["plus_one"],),
        checking=model.Checking(tolerance=3, compare_modes=False),
        entrants=model.Entrants(max_operators=3, min_age=10, flags=("names_in_russian",)),
        categories=tuple(  # [V]
            model.Category(
                code + limit,
                Text(f"{crew.en}, {age.en}", f"{crew.ru}, {age.ru}"),
                when(operators=operators, **tests),
            )
            for code, (operators, crew) in CREWS.items()
            for limit, (tests, age) in AGES.items()
        ),
        tables=_tables({"SV"}, additional_by_group=False),
        logs=model.Logs(  # [VII]
            days=10,
            late="judges",
            format="edi",
            contest_tags=("Уральское время", "URAL-TIME"),
            demands=("locator", "names", "ranks", "address", "equipment"),
        ),
        notes=(
            Text(
                "Satellite, repeater, moon and meteor contacts do not count.",
                "Связи через спутники, ретрансляторы, Луну и метеоры не засчитываются.",
            ),
        ),
        clauses={
            **dict.fromkeys((*sorted(CROSS_CHECK_FAILURES), Verdict.NO_LOG, "late"), "VII"),
            **dict.fromkeys(
                (Verdict.OUT_OF_BAND, Verdict.WRONG_MODE, Verdict.DUPE, Verdict.TIME_MISMATCH), "V"
            ),
            **dict.fromkeys(("no_category", "too_many_operators"), "V"),
            **dict.fromkeys(("needs_details", "name_not_in_full"), "VII"),
            Verdict.OUT_OF_PERIOD: "II",
            "eligibility": "IV",
        },
    )

    home = Subjects(frozenset({"SV"}), common.HOME)
    distance_rounding = Choice(
        "plus_one",
        Text("A contact's points", "Очки за связь"),
        {
            "plus_one": Text("whole kilometres plus 1", "целое число километров плюс 1"),
            "nearest": Text("kilometres, to the nearest", "число километров, округлённое до целого"),
            "down": Text("whole kilometres", "целое число километров"),
        },
    )
    additional_by_group = Flag(
        False,
        Text("The additional standings are split by group", "Дополнительный зачёт подводится по группам"),
    )

    def define(self) -> model.Regulation:
        tables = _tables(self.home, additional_by_group=self.additional_by_group)
        return self.regulation._replace(points=(POINTS[self.distance_rounding],), tables=tables)
