"""Zonal youth contest on HF phone, after the regulation of 2015."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta

from contests import common
from judging.api import (
    ADULT,
    AGE,
    CROSS_CHECK_FAILURES,
    DISTRICTS,
    GUESTS,
    SERIAL,
    Award,
    Category,
    Choice,
    Declared,
    Demand,
    Emission,
    Entrant,
    Entry,
    Flag,
    Gain,
    Line,
    Prize,
    Reason,
    Rules,
    Station,
    Table,
    Text,
    Verdict,
    is_russian,
    ranked,
)
from judging.core.on_air import serial_faults

ZONES = {
    "zone-1": ("NW", "C"),
    "zone-2": ("S", "NC", "CR"),
    "zone-3": ("V", "U"),
    "zone-4": ("SIB", "FE"),
}  # [4]
THIRD_CATEGORY = Text("among holders of licence category 3", "среди участников, имеющих третью категорию")


class YouthZonal(Rules):
    name = "youth-zonal"
    title = Text(
        "Zonal youth contest on HF phone",
        "Зональные соревнования среди молодёжи по радиосвязи на КВ телефоном",
    )
    as_in_1_0 = False
    contest_tags = ("SRR-JR",)
    disciplines = (common.HF_PHONE,)
    regular_start = datetime(2015, 2, 21, 13, 0, tzinfo=UTC)  # [2]
    tours, tour_minutes = 4, 30  # [5], as is all that cites no clause
    logs_until = timedelta(days=10, hours=20, minutes=59)
    bands = ("80m", "40m")
    forbidden = ((7040, 7060),)
    emissions = (Emission.SSB,)
    exchange = (AGE, SERIAL)
    demands = (Demand.LOCATION,)
    repeat_slot = ("tour", "band")
    minutes_between_repeats = 3
    idle_hearings_per_tour = 5
    uses_countries = True
    age_limits = (19,)
    categories = (
        Category("SINGLE-OP", Text("One operator", "Один участник"), Declared("single")),
        Category(
            "MULTI-OP",
            Text("Two or three operators", "Два или три участника"),
            Declared("multi"),
            band_changes=20,
        ),
        Category("SWL", Text("Listeners", "Радионаблюдатели"), Declared("single", listener=True)),
    )
    clauses = {
        **dict.fromkeys(
            set(Verdict) - {Verdict.OK, Verdict.UNREADABLE, Verdict.EXCLUDED, Verdict.VOIDED}, "5"
        ),
        **dict.fromkeys(("failures", "serials", "late", "no_category", "too_many_operators"), "5"),
        Verdict.OUT_OF_PERIOD: "2",
        "eligibility": "4",
    }

    defaults = {"late_logs": "judges", "pause_after": "any"}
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

    def configure(self) -> None:
        pool = "zones" if self.field_counted == "contest" else ""
        self.tables = (  # [6, 7]
            *(
                Table(code, Text(f"Zone {n}", f"Зона {n}"), others=Prize.DIPLOMA, min_for_places=4, pool=pool)
                for n, code in enumerate(ZONES, 1)
            ),
            Table("foreign", Text("Foreign entrants", "Иностранные участники"), others=Prize.DIPLOMA),
            GUESTS,
        )

    def category(self, station: Station) -> str | None:
        if station.declared.listener:
            return "SWL"
        return {"single": "SINGLE-OP", "multi": "MULTI-OP"}.get(station.declared.operators)

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        """[4]"""
        if entrant.station and entrant.station.age_class == ADULT:
            return "guests"
        if not entrant.subject and not entrant.is_russian:
            return "foreign"
        district = self.district_of(entrant.subject)
        return next((zone for zone, districts in ZONES.items() if district in districts), "guests")

    def points(self, line: Line) -> int:
        return 3 if len(line.heard) == 2 else 1

    def multipliers(self, line: Line) -> Iterable[Gain]:
        for station in line.heard or (line.worked,):
            if station.subject:
                yield "subject", station.subject, ""
            country = self.countries.dxcc(station.call)
            if country and (self.russia_is_country or not is_russian(station.call)):
                yield "country", country, ""

    def disqualify(self, entry: Entry) -> Iterable[Reason]:
        if entry.entrant.is_listener:
            return
        removed = CROSS_CHECK_FAILURES
        if self.failures_counted == "all":
            removed = frozenset(Verdict) - {Verdict.OK, Verdict.NO_LOG, Verdict.VOIDED}
        failures = sum(line.verdict in removed and not line.qso.excluded for line in entry.lines)
        if failures * 100 > 30 * entry.claimed_qsos:
            yield Reason("failures", {"count": failures, "total": entry.claimed_qsos, "limit": 30})
        sent = [line.qso.sent for line in entry.lines]
        skipped, repeated = serial_faults(sent, forgive_slips=not self.as_in_1_0)
        if (skipped + repeated) * 100 > 5 * len(entry.lines):
            yield Reason(
                "serials", {"skipped": skipped, "repeated": repeated, "total": len(entry.lines), "limit": 5}
            )

    def extra_awards(self, entries: Sequence[Entry]) -> Iterable[tuple[Entry, Award]]:
        """[7]: every foreigner who sent a log, and each zone's three best with licence category 3."""
        for entry in entries:
            if not entry.awards and not entry.entrant.is_russian:
                yield entry, Award(Prize.DIPLOMA)
        for zone in ZONES:
            holders = [
                entry
                for entry in entries
                if (entry.standing, entry.category) == (zone, "SINGLE-OP")
                and entry.entrant.station
                and entry.entrant.station.licence == 3
            ]
            for place, entry in ranked(holders, lambda entry: entry.score):
                if place <= 3:
                    yield entry, Award(Prize.DIPLOMA, place, THIRD_CATEGORY)

    def describe(self) -> list[Text]:
        zones = [[DISTRICTS[code] for code in codes] for codes in ZONES.values()]
        zones_en = "; ".join(f"{n}: {', '.join(d.name_en for d in zone)}" for n, zone in enumerate(zones, 1))
        zones_ru = "; ".join(
            f"{n} — {', '.join(d.short_ru for d in zone)}" for n, zone in enumerate(zones, 1)
        )
        return [
            Text(
                "A contact gives 1 point. Each Russian subject and each DXCC country adds 1 to the multiplier, "
                "once in the contest.",
                "За связь начисляется 1 очко. Каждая область России и каждая страна по списку DXCC даёт одно очко "
                "для множителя, один раз за всё время соревнований.",
            ),
            Text(
                "A listener gets 3 points for a contact heard on both sides and 1 for one side. A call scores once "
                "in a tour on each band, and may stand five times in a tour as the side that does not score.",
                "Радионаблюдатель получает 3 очка за двустороннее наблюдение и 1 очко за одностороннее. Позывной даёт "
                "очки один раз за тур на каждом диапазоне; не давая очков, он может встретиться в туре до пяти раз.",
            ),
            Text(
                "An entry is disqualified when more than 30 % of its contacts are removed, not counting those with "
                "stations that sent no log, or when more than 5 % of its serials are skipped or repeated.",
                "Участник снимается с зачёта, если снято более 30 % его связей (не считая связей с не приславшими "
                "отчёт) или если пропущено либо повторено более 5 % контрольных номеров.",
            ),
            Text(
                f"Entrants born in {self.start.year - 19} or later stand in their zone ({zones_en}) or among the "
                "foreign entrants. Older ones are guests.",
                f"Участники {self.start.year - 19} года рождения и моложе выступают в своей зоне ({zones_ru}) или "
                "среди иностранных участников, остальные — вне зачёта.",
            ),
            Text(
                "Diplomas also go to every foreigner who sent a log, and to each zone's three best SINGLE-OP "
                "holders of licence category 3.",
                "Дипломы получают также все иностранные участники, приславшие отчёт, и в каждой зоне — трое "
                "лучших в SINGLE-OP среди имеющих третью категорию.",
            ),
        ]
