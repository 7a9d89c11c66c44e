"""Zonal youth contest on HF phone, after the regulation of 2015."""

from datetime import UTC, datetime

from contests import common
from judging.api import (
    CROSS_CHECK_FAILURES,
    Choice,
    Flag,
    Prize,
    Rules,
    Text,
    Verdict,
    model,
    when,
)

ZONES = {
    "zone-1": ("NW", "C"),
    "zone-2": ("S", "NC", "CR"),
    "zone-3": ("V", "U"),
    "zone-4": ("SIB", "FE"),
}  # [4]
THIRD_CATEGORY = Text("among holders of licence category 3", "среди участников, имеющих третью категорию")
YOUNG = {"not": {"from": 20}}  # [4]; whoever gives no age is believed
COUNTRIES = model.Multiplier("their_country")
OWN_FAULTS = (
    "out_of_period",
    "out_of_band",
    "wrong_mode",
    "outside_category",
    "band_change_limit",
    "dupe",
    "too_soon",
)


def _tables(pool: str) -> tuple[model.Table, ...]:
    """[4, 6, 7]"""
    zones = (
        model.Table(
            code,
            Text(f"Zone {n}", f"Зона {n}"),
            when(federal_district=districts, age=YOUNG),
            others=Prize.DIPLOMA,
            min_for_places=4,
            pool=pool,
        )
        for n, (code, districts) in enumerate(ZONES.items(), 1)
    )
    foreign = Text("Foreign entrants", "Иностранные участники")
    return *zones, model.Table("foreign", foreign, when(russian=False, age=YOUNG), others=Prize.DIPLOMA)


class YouthZonal(Rules):
    # What cites no clause is from [5].
    regulation = model.Regulation(
        name="youth-zonal",
        title=Text(
            "Zonal youth contest on HF phone",
            "Зональные соревнования среди молодёжи по радиосвязи на КВ телефоном",
        ),
        summary=Text(
            "Four half-hour tours of phone on 80 and 40 m, for those up to 19 and for listeners. Contacts times "
            "subjects and countries; standings by zone.",
            "Четыре получасовых тура телефоном на 80 и 40 м для молодёжи до 19 лет и наблюдателей. Связи умножаются "
            "на области и страны; зачёт по зонам.",
        ),
        disciplines=common.disciplines(common.HF_PHONE),
        # [2]
        periods=(
            model.Period(
                datetime(2015, 2, 21, 13, 0, tzinfo=UTC), datetime(2015, 2, 21, 14, 59, tzinfo=UTC), 4
            ),
        ),
        bands=("80m", "40m"),
        segments=(model.Segment(7040, 7060, forbidden=True),),
        modes=("SSB",),
        exchange=(model.ExchangeField("age"), model.ExchangeField("serial")),
        repeats=model.Repeats(("tour", "band"), pause_minutes=3, pause_per=("band",)),
        points=(model.PointRow(points=1),),
        listeners=model.Listeners(both_sides=3, one_side=1, idle_per_tour=5),
        multipliers=(model.Multiplier("their_subject"), COUNTRIES),
        disqualification=model.Disqualification(lost_percent=30, serial_faults_percent=5),
        entrants=model.Entrants(max_operators=3),
        categories=(
            model.Category("SINGLE-OP", Text("One operator", "Один участник"), when(operators="single")),
            model.Category(
                "MULTI-OP", Text("Two or three operators", "Два или три участника"), when(operators="multi")
            ),
            model.Category("SWL", Text("Listeners", "Радионаблюдатели"), when(listener=True)),
        ),
        limits=(model.Limit(when(category="MULTI-OP"), band_changes=20),),
        tables=_tables(pool=""),
        awards=(  # [7]
            model.ExtraAward(Prize.DIPLOMA, when(russian=False), unscored_too=True),
            model.ExtraAward(
                Prize.DIPLOMA,
                when(table=list(ZONES), category="SINGLE-OP", licence=3),
                best=3,
                among=THIRD_CATEGORY,
            ),
        ),
        logs=model.Logs(
            days=10, time="20:59", late="judges", contest_tags=("SRR-JR",), demands=("location",)
        ),
        clauses={
            **dict.fromkeys(
                (*OWN_FAULTS, *sorted(CROSS_CHECK_FAILURES), "no_log", "swl_limit", "swl_unconfirmed"), "5"
            ),
            **dict.fromkeys(("failures", "serials", "late", "no_category", "too_many_operators"), "5"),
            Verdict.OUT_OF_PERIOD: "2",
            "eligibility": "4",
        },
    )

    russia_is_country = Flag(
        True,
        Text(
            "Russia's DXCC entities count as countries", "Территории России по списку DXCC считаются странами"
        ),
    )
    failures_counted = Choice(
        "final",
        Text("Contacts removed, for the 30 % rule, are", "Снятыми связями для правила 30 % считаются"),
        {
            "final": Text("those lost in the cross-check", "только не подтвердившиеся при проверке"),
            "all": Text(
                "also repeats and a line's own faults", "также повторы и связи с нарушениями регламента"
            ),
        },
    )
    field_counted = Choice(
        "zone",
        Text(
            "The four entrants needed for places are counted",
            "Четыре участника для определения мест считаются",
        ),
        {
            "zone": Text("in each zone", "в каждой зоне"),
            "contest": Text("over all zones", "по всем зонам вместе"),
        },
    )

    def define(self) -> model.Regulation:
        regulation = self.regulation._replace(
            tables=_tables("zones" if self.field_counted == "contest" else "")
        )
        if not self.russia_is_country:
            abroad = COUNTRIES._replace(when=when(their_russian=False))
            regulation = regulation._replace(multipliers=(regulation.multipliers[0], abroad))
        if self.failures_counted == "all":
            lost = ("unreadable", *OWN_FAULTS, *sorted(CROSS_CHECK_FAILURES))
            regulation = regulation._replace(
                disqualification=regulation.disqualification._replace(lost_verdicts=lost)
            )
        return regulation
