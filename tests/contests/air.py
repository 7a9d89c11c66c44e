"""An invented contest built contact by contact, with both sides logged correctly unless a test says otherwise."""

from collections import defaultdict

from contests.registry import by_name
from judging.engine.rulings import Ruling
from judging.findings import find
from judging.judge import judge
from tests.builders import cabrillo, qso, read


def born(year, *, rank="КМС", licence=1, patronymic="Петрович", coach=False):
    return f"Выдумкин, Иван, {patronymic}, 01.06.{year}, {rank}, , {licence}" + ", тренер" * coach


class Air:
    def __init__(self, name, exchange, time, **settings):
        """`exchange` is a format for `serial` and whatever `station` is given as `sends`."""
        self.rules = by_name(name)({key: str(value) for key, value in settings.items()})
        self.exchange, self.time = exchange, time
        self.sends, self.tags, self.lines = {}, {}, defaultdict(list)

    def station(self, call, sends, **tags):
        self.sends[call], self.tags[call] = sends, {"LOCATION": None, **tags}
        return call

    def next_exchange(self, call):
        return self.exchange.format(
            serial=len(self.lines[call]) + 1, sends=self.sends.get(call, self.sends[next(iter(self.sends))])
        )

    def work(self, one, other, time=None, *, other_time=None, one_sided=False, **rest):
        sent, received = self.next_exchange(one), self.next_exchange(other)
        time, rest = time or self.time, {"day": f"{self.rules.start:%Y-%m-%d}", **rest}
        self.lines[one].append(qso(one, other, time, sent, received, **rest))
        if not one_sided:
            self.lines[other].append(qso(other, one, other_time or time, received, sent, **rest))
        return sent, received

    def judge(self, rulings=()):
        logs = [cabrillo(call, *self.lines[call], **tags) for call, tags in self.tags.items()]
        return judge(self.rules, read(self.rules, *logs), rulings)

    def entry(self, call, rulings=()):
        return next(entry for entry in self.judge(rulings).entries if entry.call == call)

    def verdicts(self, call):
        return " ".join(line.verdict for line in self.entry(call).lines)

    def flags(self, call):
        """Most of these headers are short, so what they lack is left out."""
        return [finding.code for finding in self.findings(call) if finding.code != "details_missing"]

    def findings(self, call, rulings=()):
        return [finding for finding in find(self.judge(rulings), self.rules) if finding.call == call]


def accepted(finding):
    return [
        Ruling(n, each.kind, each.call, each.value, each.lines) for n, each in enumerate(finding.proposals, 1)
    ]


def prizes(entry):
    return [award.prize for award in entry.awards]
