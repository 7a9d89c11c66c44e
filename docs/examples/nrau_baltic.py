"""NRAU-Baltic Contest 2022: the worked example of a rule module.

wsem judge docs/examples/nrau_baltic.py LOGS [--set part=phone]
"""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from judging.api import (
    REPORT,
    SERIAL,
    Category,
    Choice,
    Emission,
    Field,
    Gain,
    Line,
    Rules,
    Table,
    Text,
    Verdict,
)

COUNTY = Field("county", r"[A-Z]{2,3}")
SEGMENTS = {
    "cw": ((3510, 3560), (7010, 7060)),
    "phone": ((3600, 3650), (3700, 3775), (7050, 7100), (7130, 7200)),
}
POINTS = {Verdict.OK: 2, Verdict.PARTNER_BUSTED_EXCHANGE: 2, Verdict.BUSTED_EXCHANGE: 1, Verdict.NO_LOG: 1}
MENTIONS_FOR_A_POINT = 10


class NrauBaltic(Rules):
    name = "nrau-baltic"
    title = Text("NRAU-Baltic Contest", "Соревнования NRAU-Baltic")
    as_in_1_0 = False
    regular_start = datetime(2022, 1, 9, 9, 0, tzinfo=UTC)
    tour_minutes = 120
    # The example's own figure: judging from the command line knows no deadline.
    logs_until = timedelta(days=7, hours=23, minutes=59)
    bands = ("80m", "40m")
    emissions = (Emission.CW,)
    exchange = (REPORT, SERIAL, COUNTY)
    repeat_slot = None
    scoring_verdicts = frozenset(POINTS)
    categories = (Category("ALL", Text("All entrants", "Все участники")),)
    tables = (Table("main", Text("Overall", "Общий зачёт")),)

    defaults = {"tolerance": "5"}
    part = Choice(
        "cw",
        Text("The part to judge", "Часть соревнований"),
        {"cw": Text("CW", "телеграф"), "phone": Text("phone", "телефон")},
    )

    def configure(self) -> None:
        if self.part == "phone":
            self.regular_start = self.regular_start.replace(hour=6, minute=30)
            self.emissions = (Emission.SSB,)

    def allows(self, khz: float) -> bool:
        """Not asked about 3500 and 7000, which only name a band."""
        return any(low <= khz <= high for low, high in SEGMENTS[self.part])

    def points(self, line: Line) -> int:
        if line.verdict is Verdict.NO_LOG and line.worked.mentions < MENTIONS_FOR_A_POINT:
            return 0
        return POINTS[line.verdict]

    def multipliers(self, line: Line) -> Iterable[Gain]:
        county = line.qso.received.get("county")
        if county and county == line.their_exchange.get("county"):
            return [("county", str(county), line.qso.band)]
        return []

    def describe(self) -> list[Text]:
        return [
            Text(
                "A contact gives 2 points; 1 with a miscopied exchange, or with a station that sent no log but "
                "stands in at least 10 lines. The multiplier is the counties copied right on each band.",
                "За связь начисляется 2 очка; 1 очко — при ошибке в принятом номере или если корреспондент не прислал "
                "отчёт, но записан не менее чем в 10 связях. Множитель — верно принятые округа на каждом диапазоне.",
            )
        ]
