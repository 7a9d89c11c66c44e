"""Championship of St Petersburg on HF, after the regulation of 2023. It is judged inside the UA1DZ Cup."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from math import floor, log10

from contests import common
from judging.api import (
    CROSS_CHECK_FAILURES,
    DISTRICT_OR_SQUARE,
    GUESTS,
    REPORT,
    Choice,
    Countries,
    Document,
    Emission,
    Entrant,
    Exchange,
    Flag,
    Gain,
    Line,
    Prize,
    Rules,
    Square,
    Station,
    Subjects,
    Table,
    Text,
    Verdict,
    is_locator,
    is_russian,
)
from judging.core.on_air import is_district


class StPetersburg(Rules):
    name = "st-petersburg"
    title = Text("St Petersburg championship on HF", "Чемпионат Санкт-Петербурга по радиосвязи на КВ")
    as_in_1_0 = False
    contest_tags = ("ALRS-UA1DZ-CUP", "UA1DZ-CUP")
    disciplines = (common.HF_CW, common.HF_PHONE, common.HF_MIXED)
    regular_start = datetime(2023, 4, 23, 13, 0, tzinfo=UTC)  # [5.1]
    tour_minutes = 360
    logs_until = timedelta(days=5, hours=18)  # [15.6]
    preliminary_results_end_intake = True  # [15.7]
    bands = ("80m", "40m", "20m", "15m", "10m")  # [5.3]
    emissions = (Emission.CW, Emission.SSB)  # [5.2]
    exchange = (REPORT, DISTRICT_OR_SQUARE)  # [7.1]
    repeat_slot = ("band", "mode")  # [10.1]
    uses_countries = True
    categories = (common.SO_CW, common.SO_SSB, common.SO_MIX, common.MO_MIX)  # [6.1]
    tables = (Table("main", common.MAIN, podium=(Prize.DIPLOMA,)), GUESTS)  # [14.1]
    clauses = {
        **dict.fromkeys((*CROSS_CHECK_FAILURES, Verdict.NO_LOG), "13.1"),
        Verdict.OUT_OF_PERIOD: "5.1",
        Verdict.OUT_OF_BAND: "5.3",
        Verdict.WRONG_MODE: "5.2",
        Verdict.OUTSIDE_CATEGORY: "6.1",
        Verdict.DUPE: "10.1",
        "late": "15.6",
        "eligibility": "4.1",
        "no_category": "6.1",
        "too_many_operators": "6.1",
    }

    defaults = {"late_logs": "judges"}  # [15.7]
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

    def configure(self) -> None:
        self.countries = Countries(self.country_file, self.r150_table)

    def category(self, station: Station) -> str | None:
        return common.by_operators_and_mode(station)

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        """The judges admit members of the city's branch who live elsewhere by a ruling [4.1]."""
        return "main" if entrant.subject in self.home else "guests"

    def position(self, entrant: Entrant, sent: Exchange) -> str:
        in_header = entrant.station.locator[:4] if entrant.station else ""
        if entrant.subject in self.home:
            return self.home_square  # [8.3]
        region = str(sent.get("region", ""))
        is_neighbour = entrant.subject in self.district_senders
        means_district = is_neighbour if self.as_in_1_0 else is_district(region, entrant.subject, in_header)
        if is_locator(region) and not means_district:
            return region
        if is_neighbour and not (in_header and self.neighbour_position == "header"):
            return self.home_square
        return in_header

    def scoring_distance(self, line: Line) -> float | None:
        """None inside one square [8.2], between two participants [8.4], and where a position is unknown."""
        return (
            None if line.owner.standing == line.worked.standing == "main" else self.kilometres(line) or None
        )

    def points(self, line: Line) -> int:
        km = self.scoring_distance(line)
        return floor(10 * log10(km) + 0.5) if km else 5  # [8.1]

    def workings(self, line: Line) -> str:
        km = self.scoring_distance(line)
        return f"10 × lg {km:.1f}" if km else ""

    def multipliers(self, line: Line) -> Iterable[Gain]:
        """[8.5]; guests score the plain sum [9.1]."""
        if line.owner.standing == "main":
            call, subject = line.worked.call, line.worked.subject
            if subject:
                yield "subject", subject, line.qso.band
            country = self.countries.r150(call, subject)
            if country and (self.russians_give_country or not is_russian(call)):
                yield "country", country, line.qso.band

    def describe(self) -> list[Text]:
        home, senders = common.subject_names(self.home), common.subject_names(self.district_senders)
        return [
            Text(
                f"An RDA district (SP20) is sent from: {senders.en}. All others send their big square (KO85).",
                f"Район RDA (SP20) передают: {senders.ru}. Остальные передают большой квадрат (KO85).",
            ),
            Text(
                "A contact gives ten times the decimal logarithm of its distance in kilometres, rounded; "
                "5 points inside one square or between two entrants of the main standings.",
                "За связь начисляется десятичный логарифм расстояния в километрах, умноженный на 10 и округлённый; "
                "внутри одного квадрата и между двумя участниками основного зачёта — 5 очков.",
            ),
            Text(
                f"The main standings are for stations in {home.en}, placed at {self.home_square}, and for members "
                "whom the judges admit. Their points are multiplied by the subjects and Р-150-С countries worked "
                "on each band. Guests score the plain sum.",
                f"Основной зачёт: {home.ru} (квадрат {self.home_square}) и члены регионального отделения, допущенные "
                "судейской коллегией. Их очки умножаются на число областей и стран Р-150-С на каждом диапазоне. "
                "Результат остальных — сумма очков.",
            ),
        ]
