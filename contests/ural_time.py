"""«Уральское время», Sverdlovsk Oblast's contest on 144 MHz, after the regulation of 2026."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from math import floor

from contests import common
from judging.api import (
    ADULT,
    CROSS_CHECK_FAILURES,
    GUESTS,
    LOCATOR,
    REPORT,
    SERIAL,
    Category,
    Choice,
    Declared,
    Demand,
    Emission,
    Entrant,
    Flag,
    Line,
    Prize,
    Rules,
    Station,
    Subjects,
    Table,
    Text,
    Verdict,
)

ROUNDING = {"plus_one": 1.0, "nearest": 0.5, "down": 0.0}
AGES = {
    15: Text("aged 10 to 15", "10–15 лет"),
    19: Text("aged 16 to 19", "16–19 лет"),
    ADULT: Text("over 19", "старше 19 лет"),
}
CREWS = {
    "SO": (Declared("single"), Text("One operator", "Один участник")),
    "MO": (Declared("multi"), Text("Two or three operators", "Два или три участника")),
}


class UralTime(Rules):
    name = "ural-time"
    title = Text("Ural Time, a VHF contest", "Областные соревнования по радиосвязи на УКВ «Уральское время»")
    as_in_1_0 = False
    contest_tags = ("Уральское время", "URAL-TIME")
    disciplines = (common.VHF,)
    regular_start = datetime(2026, 1, 4, 3, 0, tzinfo=UTC)  # [II]
    tours, tour_minutes = 3, 60  # [V]
    logs_until = timedelta(days=10, hours=23, minutes=59)  # [VII]
    bands = ("2m",)
    emissions = (Emission.CW, Emission.SSB, Emission.FM, Emission.CROSS, Emission.UNKNOWN)
    exchange = (REPORT, SERIAL, LOCATOR)
    log_format = "edi"
    demands = (Demand.LOCATOR, Demand.NAMES, Demand.RANKS, Demand.ADDRESS, Demand.EQUIPMENT)  # [VII]
    names_in_russian = True
    repeat_slot = ("tour",)
    age_limits, youngest = (15, 19), 10  # [IV]
    categories = tuple(
        Category(
            f"{code}{'' if limit == ADULT else limit}",
            Text(f"{crew.en}, {age.en}", f"{crew.ru}, {age.ru}"),
            Declared(declared.operators, age_class=limit),
        )
        for code, (declared, crew) in CREWS.items()
        for limit, age in AGES.items()
    )
    clauses = {
        **dict.fromkeys((*CROSS_CHECK_FAILURES, Verdict.NO_LOG, "late"), "VII"),
        **dict.fromkeys((Verdict.OUT_OF_BAND, Verdict.WRONG_MODE, Verdict.DUPE, Verdict.TIME_MISMATCH), "V"),
        **dict.fromkeys(("no_category", "too_many_operators"), "V"),
        **dict.fromkeys(("needs_details", "name_not_in_full"), "VII"),
        Verdict.OUT_OF_PERIOD: "II",
        "eligibility": "IV",
    }

    defaults = {"tolerance": "3", "compare_modes": "no", "late_logs": "judges"}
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

    def configure(self) -> None:
        additional = Text("Additional standings", "Дополнительный зачёт")
        self.tables = (  # [VIII]
            Table("main", common.MAIN, podium=(Prize.MEDAL, Prize.HONOUR)),
            Table("additional", additional, by_category=self.additional_by_group, podium=(Prize.HONOUR,)),
            GUESTS,
        )

    def category(self, station: Station) -> str | None:
        """[V]: the operators as declared, the age by birth year where it is known."""
        age_class = station.age_class or station.declared.age_class or ADULT
        declared = Declared(station.declared.operators, age_class=age_class)
        return next((category.code for category in self.categories if category.declared == declared), None)

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        """[IV]"""
        if entrant.subject in self.home:
            return "main"
        worked_home = any(line.verdict is Verdict.OK and line.worked.subject in self.home for line in lines)
        return "additional" if entrant.subject and worked_home else "guests"

    def points(self, line: Line) -> int:
        return floor((self.kilometres(line) or 0) + ROUNDING[self.distance_rounding])  # [VII]

    def workings(self, line: Line) -> str:
        return f"{floor(self.kilometres(line) or 0)} + 1" if self.distance_rounding == "plus_one" else ""

    def describe(self) -> list[Text]:
        home, rounding = (
            common.subject_names(self.home),
            UralTime.distance_rounding.options[self.distance_rounding],
        )
        return [
            Text(
                f"A contact gives its distance between the centres of the two locators: {rounding.en}. "
                "There is no multiplier. Satellite, repeater, moon and meteor contacts do not count.",
                f"За связь начисляется расстояние между центрами локаторов: {rounding.ru}. Множителя нет. "
                "Связи через спутники, ретрансляторы, Луну и метеоры не засчитываются.",
            ),
            Text(
                "The age group goes by the contest's year minus the birth year of the oldest operator.",
                "Возрастная группа определяется по году рождения самого старшего участника.",
            ),
            Text(
                f"The main standings are for stations in: {home.en}. Other Russian stations enter the additional "
                "standings with at least one confirmed contact with them.",
                f"Основной зачёт: {home.ru}. Радиостанции других субъектов РФ входят в дополнительный зачёт, "
                "если провели с ними хотя бы одну подтверждённую связь.",
            ),
        ]
