"""Championship of a federal district on HF, after the North-Western regulation of 2026."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from contests import common
from contests.districts import PODIUM, SerialAndSquare
from judging.api import (
    CROSS_CHECK_FAILURES,
    DISTRICTS,
    GUESTS,
    Category,
    Choice,
    Declared,
    Demand,
    Emission,
    Entrant,
    Line,
    Prize,
    Station,
    Table,
    TeamQuota,
    Text,
    Verdict,
)

SO_MIX_YL = Category(
    "SO-MIX-YL",
    Text("One operator, mixed, women", "Один оператор, смесь, женщины"),
    Declared("single", "MIXED", yl=True),
)


class FoChamp(SerialAndSquare):
    name = "fo-champ"
    title = Text("Federal district championship on HF", "Чемпионат федерального округа по радиосвязи на КВ")
    disciplines = (common.HF_PHONE, common.HF_CW, common.HF_MIXED)
    regular_start = datetime(2026, 4, 25, 16, 0, tzinfo=UTC)  # [6.5]
    late_logs_until = timedelta(days=10, hours=23, minutes=59)  # [13.7]
    emissions = (Emission.CW, Emission.SSB, Emission.FM, Emission.AM)  # [6.2]
    repeat_slot = ("tour", "band", "mode")  # [6.6]
    demands = (Demand.LOCATION, Demand.BIRTH_DATES)  # [13.3, 13.5]
    min_rank = "3"
    exact_frequencies = True
    suffix_when_away = True
    categories = (common.SO_SSB, common.SO_CW, common.SO_MIX, SO_MIX_YL, common.MO_MIX)  # [7.1]
    tables = (
        Table("main", common.MAIN, podium=PODIUM, others=Prize.CERTIFICATE, min_for_podium=4),
        GUESTS,
    )  # [12]
    team = (TeamQuota(3, ("SO-SSB", "SO-CW", "SO-MIX", "SO-MIX-YL")), TeamQuota(2, ("MO-MIX",)))  # [7.2]
    team_prize = Prize.DIPLOMA  # [12.5]
    clauses = {
        **dict.fromkeys((*CROSS_CHECK_FAILURES, Verdict.NO_LOG), "13.10"),
        Verdict.OUT_OF_PERIOD: "6.5",
        Verdict.OUT_OF_BAND: "6.1, 6.4",
        Verdict.WRONG_MODE: "6.2",
        Verdict.OUTSIDE_CATEGORY: "7.1",
        Verdict.DUPE: "6.6",
        "late": "13.7",
        "needs_details": "13.1",
        "rank_too_low": "4.1",
        "rank_not_stated": "4.1",
        "away_without_suffix": "4.5",
        "inexact_frequencies": "13.6",
        "sideband_in_forbidden_segment": "6.4",
        "eligibility": "4.1",
        "no_category": "7.1",
        "too_many_operators": "7.1",
    }

    district = Choice(
        "NW",
        Text("Federal district", "Федеральный округ"),
        {code: Text(district.name_en, district.name_ru) for code, district in DISTRICTS.items()},
    )

    def configure(self) -> None:
        district = DISTRICTS[self.district]
        self.title = Text(
            f"{district.name_en} championship on HF", f"Чемпионат {district.genitive_ru} по радиосвязи на КВ"
        )
        self.champion = Text(f"Champion of the {district.name_en}", f"Чемпион {district.short_ru}")  # [12.2]

    def category(self, station: Station) -> str | None:
        code = common.by_operators_and_mode(station)
        return SO_MIX_YL.code if code == common.SO_MIX.code and station.declared.yl else code

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        return "main" if self.district_of(entrant.subject) == self.district else "guests"  # [4.1]

    def describe(self) -> list[Text]:
        district = DISTRICTS[self.district]
        return [
            Text(
                "A phone contact gives 4 points, a CW contact 2.",
                "За связь телефоном начисляется 4 очка, телеграфом — 2 очка.",
            ),
            *super().describe(),
            Text(
                f"The main standings are for stations in the {district.name_en}; all others are guests.",
                f"В основной зачёт входят радиостанции {district.genitive_ru}, остальные выступают вне зачёта.",
            ),
        ]
