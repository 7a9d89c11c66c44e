"""An invented contest under a small definition, built contact by contact through the real readers."""

import tomllib
from collections import defaultdict

import pytest

from judging.judge import judge
from judging.rules.definition import BadDefinition, from_data, rules_of
from judging.rules.model import Example
from judging.rules.trial import try_contact
from tests.builders import cabrillo, qso, read

BASE = {
    "name": "invented",
    "title": "An invented contest",
    "periods": [{"start": "2026-04-25 16:00", "end": "2026-04-25 19:59", "tours": 2}],
    "bands": ["160m", "80m", "40m", "20m"],
    "modes": ["CW", "SSB"],
    "exchange": ["serial"],
    "points": 1,
}
# Distances need this, or a locator in the exchange.
LOCATED = 'logs.demands = ["locator"]\n'
KHZ = {160: 1850, 80: 3550, 40: 7020, 20: 14020}
US, THEM, THIRD, FOURTH = "RA1AAA", "RA3BBB", "RA9CCC", "RA4DDD"


def regulation(text=""):
    """The keys of `text`, and BASE for the rest."""
    return from_data(BASE | tomllib.loads(text))


def faults(text):
    """Each as its code and its place."""
    with pytest.raises(BadDefinition) as refusal:
        regulation(text)
    return [(p.code.removeprefix("definition_"), p.params["place"]) for p in refusal.value.problems]


def rows(*conditions):
    return f"points = [{', '.join(f'{{ when = {{ {each} }}, points = 1 }}' for each in conditions)}]"


def tried(text, my_call=US, their_call=THEM, **contact):
    return try_contact(rules_of(regulation(text)), Example(my_call, their_call, **contact))


class Contest:
    def __init__(self, text="", **settings):
        self.rules = rules_of(regulation(text), settings)
        self.tags, self.lines = defaultdict(dict), defaultdict(list)

    def station(self, call, **tags):
        self.tags[call] |= tags
        return self

    def work(
        self, other=THEM, time="1605", band=80, *, by=US, sent="001", received="001", answer=True, **rest
    ):
        """`answer` is whether the other station logs it, or else what that station says it sent."""
        rest = {"khz": KHZ.get(band), "mode": "CW", **rest}
        self.station(by).lines[by].append(qso(by, other, time, sent, received, **rest))
        if answer:
            theirs = received if answer is True else answer
            self.station(other).lines[other].append(qso(other, by, time, theirs, sent, **rest))
        return self

    def judged(self, rulings=()):
        blank = {"LOCATION": None, "GRID_LOCATOR": None}
        logs = [cabrillo(call, *self.lines[call], **blank | tags) for call, tags in self.tags.items()]
        return judge(self.rules, read(self.rules, *logs), rulings)

    def entry(self, call=US, rulings=()):
        return next(entry for entry in self.judged(rulings).entries if entry.call == call)

    def verdicts(self, call=US):
        return " ".join(line.verdict for line in self.entry(call).lines)

    def points(self, call=US):
        return [line.points for line in self.entry(call).lines]
