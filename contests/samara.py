"""Championship of Samara Oblast on HF phone, after the regulation of 2025."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from contests import common
from contests.districts import PODIUM, SerialAndSquare
from judging.api import (
    CROSS_CHECK_FAILURES,
    GUESTS,
    Category,
    Declared,
    Demand,
    Emission,
    Entrant,
    Flag,
    Line,
    Prize,
    Station,
    Subjects,
    Table,
    Text,
    Verdict,
)

MEN = Category(
    "SO-SSB",
    Text("One operator, phone, men", "Один оператор, телефон, мужчины"),
    Declared("single", "PH", yl=False),
)
WOMEN = Category(
    "SO-SSB-YL",
    Text("One operator, phone, women", "Один оператор, телефон, женщины"),
    Declared("single", "PH", yl=True),
)


class Samara(SerialAndSquare):
    name = "samara"
    title = Text(
        "Samara Oblast championship on HF phone", "Чемпионат Самарской области по радиосвязи на КВ (телефон)"
    )
    champion = Text("Champion of Samara Oblast", "Чемпион Самарской области")  # [11.1]
    disciplines = (common.HF_PHONE,)
    regular_start = datetime(2025, 4, 26, 16, 0, tzinfo=UTC)
    late_logs_until = timedelta(days=15, hours=23, minutes=59)  # [13.6]
    emissions = (Emission.SSB, Emission.FM, Emission.AM)  # [6.2]
    repeat_slot = ("tour", "band")  # [6.6]
    demands = (Demand.LOCATION,)  # [13.3]
    categories = (MEN, WOMEN)  # [7.1]
    tables = (
        Table("main", common.MAIN, podium=PODIUM, others=Prize.CERTIFICATE, min_for_podium=4),
        GUESTS,
    )  # [12]
    band_tables = True  # [12.7]
    clauses = {
        **dict.fromkeys((*CROSS_CHECK_FAILURES, Verdict.NO_LOG), "13.8"),
        Verdict.OUT_OF_PERIOD: "6.3",
        Verdict.OUT_OF_BAND: "6.1, 6.3",
        Verdict.WRONG_MODE: "6.2",
        Verdict.DUPE: "6.6",
        "late": "13.6",
        "needs_details": "13.1",
        "sideband_in_forbidden_segment": "6.3",
        "eligibility": "4.1",
        "no_category": "7.1",
        "too_many_operators": "7.1",
    }

    home = Subjects(frozenset({"SR"}), common.HOME)
    accept_mixed_logs = Flag(
        True,
        Text(
            "A mixed-mode single operator's log is scored for its phone contacts",
            "Отчёт одного оператора в смеси принимается в зачёт по связям телефоном",
        ),
    )

    def configure(self) -> None:
        if self.home != Samara.home.default:
            home = common.subject_names(self.home)
            self.title = Text(
                f"Championship on HF phone: {home.en}", f"Чемпионат по радиосвязи на КВ (телефон): {home.ru}"
            )
            self.champion = Text(f"Champion: {home.en}", f"Чемпион: {home.ru}")

    def category(self, station: Station) -> str | None:
        modes = ("PH", "", "MIXED") if self.accept_mixed_logs else ("PH", "")
        if station.declared.operators != "single" or station.declared.mode not in modes:
            return None
        return WOMEN.code if station.woman else MEN.code

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        return "main" if entrant.subject in self.home else "guests"  # [4.1]

    def describe(self) -> list[Text]:
        home = common.subject_names(self.home)
        return [
            Text("A contact gives 4 points.", "За каждую связь начисляется 4 очка."),
            *super().describe(),
            Text(
                f"The main standings are for stations in: {home.en}. All others are guests.",
                f"Основной зачёт: {home.ru}. Остальные выступают вне зачёта.",
            ),
            Text(
                "A woman's log is known by CATEGORY-OVERLAY: YL or by the patronymic; the sender can correct that.",
                "Женский зачёт определяется по строке CATEGORY-OVERLAY: YL или по отчеству; участник может это исправить.",
            ),
        ]
