"""Championship of a federal district on HF, after the North-Western regulation of 2026."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta

from contests import common
from contests.districts import PODIUM, SerialAndSquare
from judging.api import (
    CROSS_CHECK_FAILURES,
    DISTRICTS,
    GUESTS,
    PHONE,
    RANKS,
    Category,
    Choice,
    Declared,
    Demand,
    Emission,
    Entrant,
    Entry,
    Line,
    Prize,
    Problem,
    Station,
    Table,
    TeamQuota,
    Text,
    Verdict,
    subject_by_call_area,
    warning,
)

SO_MIX_YL = Category(
    "SO-MIX-YL",
    Text("One operator, mixed, women", "Один оператор, смесь, женщины"),
    Declared("single", "MIXED", yl=True),
)
BELOW_THIRD_RANK = RANKS[: RANKS.index("3")]


class FoChamp(SerialAndSquare):
    name = "fo-champ"
    title = Text("Federal district championship on HF", "Чемпионат федерального округа по радиосвязи на КВ")
    disciplines = (common.HF_PHONE, common.HF_CW, common.HF_MIXED)
    regular_start = datetime(2026, 4, 25, 16, 0, tzinfo=UTC)  # [6.5]
    late_logs_until = timedelta(days=10, hours=23, minutes=59)  # [13.7]
    emissions = (Emission.CW, Emission.SSB, Emission.FM, Emission.AM)  # [6.2]
    repeat_slot = ("tour", "band", "mode")  # [6.6]
    demands = (Demand.LOCATION, Demand.BIRTH_DATES)  # [13.3, 13.5]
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

    def flags(self, entry: Entry) -> Iterable[Problem]:
        qsos = [line.qso for line in entry.lines if not line.qso.unreadable and not line.qso.excluded]
        if entry.standing == "main":
            for person in entry.log.header.operators:
                if person.rank in BELOW_THIRD_RANK:  # [4.1]
                    yield warning("rank_too_low", rank=person.rank, clause="4.1")
            rounded = sum(qso.khz is None for qso in qsos)
            if entry.place and entry.place <= 3 and rounded:
                yield warning("inexact_frequencies", count=rounded, clause="13.6")
        home = self.district_of(subject_by_call_area(entry.call))
        here = self.district_of(entry.entrant.subject)
        if home and here and home != here and not re.search(r"/[0-9](/|$)", entry.call):
            yield warning("away_without_suffix", subject=entry.entrant.subject or "", clause="4.5")
        for qso in qsos:
            if qso.mode == PHONE and qso.khz and 7060 <= qso.khz < 7063:
                yield warning("sideband_in_forbidden_segment", qso.line, khz=f"{qso.khz:g}", clause="6.4")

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
