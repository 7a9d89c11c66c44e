import sys
from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from contests.registry import by_name
from judging.core.bands import MODE_OF, Emission
from judging.core.exchange import UNREAD
from judging.core.log import Declared, Header, Log, Qso
from judging.engine.agreement import within_two_edits
from judging.findings import find
from judging.judge import judge
from judging.output.summary import summarise
from tests.builders import cabrillo, judged, qso, verdicts

A, B, C = "RA1AAA", "RA1BBB", "RA1CCC"
A_SENDS, B_SENDS = "001 KO59", "007 KO85"


def a_line(call=B, time="1605", sent=A_SENDS, received=B_SENDS, **rest):
    return qso(A, call, time, sent, received, **rest)


def b_line(call=A, time="1605", sent=B_SENDS, received=A_SENDS, **rest):
    return qso(B, call, time, sent, received, **rest)


def both(a_lines, b_lines, **options):
    entries = judged("fo-champ", cabrillo(A, *a_lines), cabrillo(B, *b_lines), **options)
    return " ".join(verdicts(entries[A])), " ".join(verdicts(entries[B]))


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, ("ok", "ok")),
        ({"time": "1607"}, ("ok", "ok")),
        ({"time": "1603"}, ("ok", "ok")),
        ({"time": "1608"}, ("time_mismatch", "time_mismatch")),
        ({"khz": 7080}, ("band_mismatch", "band_mismatch")),
        ({"mode": "CW"}, ("mode_mismatch", "mode_mismatch")),
        ({"khz": 7080, "time": "1608"}, ("not_in_log", "not_in_log")),
        ({"khz": 7080, "mode": "CW"}, ("not_in_log", "not_in_log")),
        ({"received": "7 KO85"}, ("ok", "ok")),
        ({"received": "008 KO85"}, ("busted_exchange", "partner_busted_exchange")),
        ({"received": "007 KO86"}, ("busted_exchange", "partner_busted_exchange")),
        ({"received": "007"}, ("busted_exchange", "partner_busted_exchange")),
        ({"received": "008 KO85", "sent": "002 KO59"}, ("busted_exchange", "busted_exchange")),
        ({"received": "008 KO85", "time": "1700"}, ("time_mismatch", "time_mismatch")),
        ({"received": "008 KO85", "sent": "002 KO59", "time": "1700"}, ("not_in_log", "not_in_log")),
        ({"call": "UA9XYZ"}, ("busted_call", "partner_busted_call")),
        ({"call": "RA1BXX", "received": "008 KO85"}, ("busted_call", "partner_busted_call")),
        ({"call": "RA1XXX", "received": "008 KO85"}, ("no_log", "not_in_log")),
        ({"call": "RA1BBX", "time": "1608"}, ("no_log", "not_in_log")),
    ],
)
def test_one_contact(change, expected):
    assert both([a_line(**change)], [b_line()]) == expected


def test_the_tolerance_is_a_setting():
    assert both([a_line(time="1608")], [b_line()], tolerance=3) == ("ok", "ok")
    assert both([a_line(time="1606")], [b_line()], tolerance=0) == ("time_mismatch", "time_mismatch")


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({"received": "008 KO85"}, "busted_exchange"), ({"call": "RA1BBX"}, "busted_call")],
)
def test_only_the_receiver_may_lose_a_miscopied_contact(change, verdict):
    assert both([a_line(**change)], [b_line()], miscopy="receiver") == (verdict, "ok")


def test_a_miscopied_call_may_be_another_entrants():
    entries = judged("fo-champ", cabrillo(A, a_line(C)), cabrillo(B, b_line()), cabrillo(C, qso(C, "UA9XYZ")))
    assert (verdicts(entries[A]), verdicts(entries[B])) == (["busted_call"], ["partner_busted_call"])


def test_agreeing_exchanges_outrank_a_closer_time():
    lines = [a_line(received="006 KO85"), a_line(time="1607")]
    assert both(lines, [b_line()]) == ("not_in_log ok", "ok")


def test_the_closer_then_the_earlier_line_pairs():
    assert both([a_line(time="1603"), a_line(time="1606")], [b_line()]) == ("not_in_log ok", "ok")
    assert both([a_line(time="1606"), a_line(time="1604")], [b_line()]) == ("dupe ok", "ok")


def test_a_faulty_or_excluded_line_still_confirms_its_partner():
    assert both(["X-" + a_line()], [b_line()]) == ("excluded", "ok")
    assert both([a_line(time="1559")], [b_line(time="1600")]) == ("out_of_period", "ok")
    assert both([a_line(khz=7050)], [b_line(khz=7065)]) == ("out_of_band", "ok")


def test_a_check_log_confirms():
    entries = judged("fo-champ", cabrillo(A, a_line()), cabrillo(B, b_line(), CATEGORY_OPERATOR="CHECKLOG"))
    assert (verdicts(entries[A]), entries[B].status) == (["ok"], "checklog")


def test_a_log_cannot_confirm_itself():
    own = a_line(A, received=A_SENDS)
    assert verdicts(judged("fo-champ", cabrillo(A, own, own))[A]) == ["not_in_log", "not_in_log"]


def test_an_unreadable_line_costs_only_itself():
    assert both(["QSO: 3620 PH", a_line()], [b_line()]) == ("unreadable ok", "ok")


def edit_distance(one, other):
    row = list(range(len(other) + 1))
    for i, a in enumerate(one, 1):
        diagonal, row[0] = row[0], i
        for j, b in enumerate(other, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (a != b))
    return row[-1]


@settings(derandomize=True, max_examples=300)
@given(st.text("AB1", max_size=7), st.text("AB1", max_size=7))
def test_two_edits_are_levenshteins(one, other):
    assert within_two_edits(one, other) == (edit_distance(one, other) <= 2)


CALLS = ["RA9CAA", "RA9CAB", "RA9CXY", "UA3DDD"]


@st.composite
def contests(draw):
    """Few values of everything, so that lines compete for each other."""
    name = draw(st.sampled_from(["ural-time", "st-petersburg"]))
    flag = st.sampled_from(["yes", "no"])
    rules = by_name(name)({"compare_modes": draw(flag), "compare_reports": draw(flag), "tolerance": "1"})
    random = draw(st.randoms(use_true_random=True))

    def exchange():
        if name == "ural-time":
            values = {"serial": random.randint(1, 2), "locator": "MO06GT"}
        else:
            values = {"region": random.choice(["KO85", "KO59"])}
        return values | random.choice([{"report": "59"}] * 4 + [{"report": "57"}, {}, {UNREAD: ""}])

    def line(number, own):
        time, band = rules.first_minute + random.randint(0, 5), random.choice(["2m", "2m", "80m"])
        emission = random.choice([Emission.SSB, Emission.SSB, Emission.CW, Emission.UNKNOWN])
        call = random.choice([*CALLS, "RA9CAZ"])
        return Qso(number, time, None, band, emission, MODE_OF[emission], own, exchange(), call, exchange())

    return rules, [
        Log(
            call,
            Header(call, declared=Declared("single", "MIXED")),
            [line(n, call) for n in range(random.randint(0, 14))],
        )
        for call in CALLS
    ]


def pairs_by_the_book(rules, logs):
    """The passes as docs/judging.md words them, trying every two lines."""

    def agrees(received, sent):
        names = {*received, *sent} - {"report"}
        if rules.compare_reports and "report" in received and "report" in sent:
            names.add("report")
        return UNREAD not in names and all(received[name] == sent[name] for name in names)

    candidates = []
    for a, b in permutations([line for log in logs for line in log.qsos], 2):
        if a.own_call == b.own_call or b.call != a.own_call:
            continue
        agreeing = agrees(a.received, b.sent) + agrees(b.received, a.sent)
        gap = abs(a.time - b.time)
        modes_differ = rules.compare_modes and "" not in (a.mode, b.mode) and a.mode != b.mode
        differences = (gap > rules.tolerance) + (a.band != b.band) + modes_differ
        if a.call == b.own_call:
            step = 1 if not differences else 3 if differences == 1 and agreeing else None
        else:
            is_sure = agreeing == 2 and "serial" in a.sent
            step = (
                2
                if not differences and (is_sure or (agreeing and edit_distance(a.call, b.own_call) <= 2))
                else None
            )
        if step:
            candidates.append(
                (step, -agreeing, gap, min(a.time, b.time), (a.own_call, a.line), (b.own_call, b.line))
            )
    partners = {}
    for *_, one, other in sorted(candidates):
        if one not in partners and other not in partners:
            partners[one], partners[other] = other, one
    return partners


def partners_in(judgement):
    return {
        (entry.call, line.qso.line): (line.partner.owner.call, line.partner.qso.line)
        for entry in judgement.entries
        for line in entry.lines
        if line.partner
    }


@settings(derandomize=True, max_examples=400, deadline=None)
@given(contests())
def test_pairing_equals_trying_every_two_lines(contest):
    assert partners_in(judge(*contest)) == pairs_by_the_book(*contest)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(contests())
def test_pairing_is_symmetric_and_one_to_one(contest):
    partners = partners_in(judge(*contest))
    assert {other: one for one, other in partners.items()} == partners


@settings(derandomize=True, max_examples=100, deadline=None)
@given(contests(), st.permutations(range(len(CALLS))))
def test_the_order_of_files_changes_nothing(contest, order):
    rules, logs = contest
    first = judge(rules, logs)
    second = judge(rules, [replace(logs[n], file=f"{place}.log") for place, n in enumerate(order)])
    assert summarise(first, rules) == summarise(second, rules)
    assert list(map(verdicts, first.entries)) == list(map(verdicts, second.entries))


def steps_to_judge(rules, logs):
    """Lines of Python run: a measure of work that does not depend on the machine."""
    steps = 0

    def count(*_):
        nonlocal steps
        steps += 1
        return count

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        find(judge(rules, logs), rules)
    finally:
        sys.settrace(tracer)
    return steps


@pytest.mark.parametrize(
    "shape",
    [
        lambda n, own: {},
        lambda n, own: {"time": n},
        lambda n, own: {"time": 500 * (own == A)},
        lambda n, own: {"time": n + 5000 * (own == A)},
        lambda n, own: {"serial": n},
        lambda n, own: {"call": f"UA{n}X"} if own == A else {},
    ],
)
def test_two_logs_that_name_each_other_endlessly_take_linear_work(shape):
    rules = by_name("fo-champ")()

    def line(n, own, call, time=0, serial=1):
        sent, received = {"serial": serial, "square": "KO59"}, {"serial": 1, "square": "KO59"}
        return Qso(n, rules.first_minute + time, 3620, "80m", Emission.SSB, "PH", own, sent, call, received)

    def logs(size):
        return [
            Log(own, Header(own), [line(n, own, **{"call": other, **shape(n, own)}) for n in range(size)])
            for own, other in ((A, B), (B, A))
        ]

    assert steps_to_judge(rules, logs(1000)) < 5 * steps_to_judge(rules, logs(250))
