"""One contact tried on its own: for a judge's "try a contact", and for a definition's worked examples."""

from dataclasses import replace
from typing import NamedTuple

from judging.core.bands import CW, MODE_OF, Emission
from judging.core.exchange import UNREAD, Exchange, format_exchange
from judging.core.lines import PARTNERS_FAULTS, Entrant, Line, Verdict
from judging.core.log import Declared, Header, Qso
from judging.core.numbers import Number, number_text
from judging.core.results import Gain
from judging.core.station import station_of
from judging.readers.exchanges import ExchangeReader
from judging.readers.text import words_of
from judging.reference.subjects import subject_of
from judging.rules.base import Rules
from judging.rules.faults import Faults, shown, within
from judging.rules.model import Example
from judging.rules.points import Arithmetic
from judging.rules.schedule import Tour
from judging.rules.vocabulary import MODE_NAMES, MODES

# A station without a log is taken to stand in enough of them.
EVERY_LOG = 10**6


class Trial(NamedTuple):
    points: Number
    # Of the contact's full value.
    arithmetic: Arithmetic
    # Such as "(112 + 1) × 2"; "" for a bare number.
    workings: str
    multipliers: list[Gain]
    # Each with its points.
    bonuses: list[tuple[Gain, int]]
    penalty: Number
    line: Line

    @property
    def bonus(self) -> int:
        return sum(points for _, points in self.bonuses)


def try_contact(rules: Rules, example: Example, place: str = "") -> Trial:
    """As the first contact of its log. Raises BadDefinition where the regulation has no such contact."""
    line = _line(rules, example, place)
    scorer = rules.scorer
    gives = scorer.tally([line])
    bonuses = [(gain, scorer.bonus_row(gain).points) for gain in gives.bonuses]
    workings = rules.workings(line) if gives.points else ""
    multipliers = list(gives.multipliers)
    return Trial(gives.points, rules.arithmetic(line), workings, multipliers, bonuses, gives.penalty, line)


def run_examples(rules: Rules) -> None:
    """Raises BadDefinition."""
    faults = Faults()
    for number, example in enumerate(rules.regulation.examples, 1):
        place = within("examples", number)
        trial = try_contact(rules, example, place)
        found = {
            "points": trial.points,
            "bonus": trial.bonus,
            "multipliers": rules.scorer.weight_of(trial.multipliers),
            "penalty": trial.penalty,
        }
        for name, value in found.items():
            if (expected := getattr(example, name)) not in (None, value):
                workings = f"{trial.workings} = " if name == "points" and trial.workings else ""
                figures = {"expected": number_text(expected), "found": workings + number_text(value)}
                faults.add("example_fails", within(place, name), **figures)
    faults.raise_any()


def _line(rules: Rules, example: Example, place: str) -> Line:
    faults, tours = Faults(), rules.schedule.tours
    if example.tour > len(tours):
        faults.add("out_of_range", within(place, "tour"), value=example.tour, low=1, high=len(tours))
        faults.raise_any()
    tour = tours[example.tour - 1]
    band, emission = _band_and_emission(rules, example, tour, place, faults)
    sent, received = (
        _exchange(rules, example, side, emission, place, faults) for side in ("sent", "received")
    )
    faults.raise_any()
    qso = Qso(
        1,
        tour.first,
        None,
        band,
        emission,
        MODE_OF[emission],
        example.my_call,
        sent,
        example.their_call,
        received,
    )
    verdict = Verdict(example.verdict)
    owner = _entrant(rules, example.my_call, example.my_subject, example.my_category, sent)
    worked = _entrant(rules, example.their_call, example.their_subject, example.their_category, received)
    if verdict is Verdict.NO_LOG:
        worked.station = worked.category = None
    is_forgiven = verdict in PARTNERS_FAULTS and rules.miscopy == "receiver"
    line = Line(qso, owner, worked, verdict, verdict=Verdict.OK if is_forgiven else verdict)
    owner.standing, worked.standing = rules.standing(owner, [line]), rules.standing(worked, ())
    return line


def _band_and_emission(
    rules: Rules, example: Example, tour: Tour, place: str, faults: Faults
) -> tuple[str, Emission]:
    emissions = [emission for emission in rules.emissions if emission in tour.emissions]
    fitting = [emission for emission in emissions if not example.mode or emission in MODES[example.mode]]
    if not fitting:
        options = ", ".join(MODE_NAMES[emission] for emission in emissions)
        faults.add("not_in_tour", within(place, "mode"), value=example.mode, options=options)
    if example.band not in ("", *tour.bands):
        faults.add("not_in_tour", within(place, "band"), value=example.band, options=", ".join(tour.bands))
    return example.band or tour.bands[0], (fitting or emissions)[0]


def _exchange(
    rules: Rules, example: Example, side: str, emission: Emission, place: str, faults: Faults
) -> Exchange:
    """One that is not given is empty."""
    text = getattr(example, side)
    if not text:
        return {}
    exchange = ExchangeReader(rules.exchange).read(" ".join(words_of(text)), MODE_OF[emission] == CW).exchange
    if UNREAD in exchange:
        usual = format_exchange({field.name: field.example() for field in rules.exchange}, rules.exchange)
        faults.add("bad_exchange", within(place, side), value=shown(text), example=usual)
    return exchange


def _entrant(rules: Rules, call: str, subject: str, code: str, sent: Exchange) -> Entrant:
    category = rules.category_by_code(code)
    header = Header(call, declared=category.declared if category else Declared(), location=subject)
    named = str(sent.get("subject") or sent.get("district") or "")
    found = subject_of(call, subject or named)
    station = replace(station_of(header, rules.start.year, rules.age_limits), subject=found, sent=sent)
    return Entrant(call, found, station, call, category, mentions=EVERY_LOG, logs=EVERY_LOG)
