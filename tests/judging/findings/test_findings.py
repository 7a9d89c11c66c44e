"""Each fault is planted in one log of a simulated contest, found, and mended by the finding's own ruling."""

from dataclasses import replace
from itertools import groupby
from random import Random

import pytest

from contests.registry import BUILT_IN, by_name
from judging.core.bands import Emission
from judging.core.lines import Verdict
from judging.core.log import Declared
from judging.engine.rulings import Ruling
from judging.findings import find
from judging.findings.exceptions import overridden_clause
from judging.findings.missing_logs import credit_proposals, missing_logs
from judging.judge import judge
from judging.output.summary import summarise
from judging.readers import File, read_files
from judging.writers.invented_logs import play, with_slips
from judging.writers.invented_stations import SQUARES, cast
from tests.shared import SHARED, needs_shared

SYSTEMATIC = {
    "copied_log",
    "clock_offset",
    "wrong_band",
    "wrong_call",
    "wrong_exchange",
    "swapped_exchange",
    "wrong_mode_run",
    "serial_offset",
    "serial_constant",
    "wrong_call_and_clock",
}
every_regulation = pytest.mark.parametrize("name", BUILT_IN)


class Contest:
    def __init__(self, name, seed=1, slips=0.0):
        random = Random(seed)
        self.rules = by_name(name)()
        logs = play(self.rules, cast(self.rules, list(SQUARES), random), 600, random)
        self.logs = [with_slips(log, slips, random) for log in logs]
        self.culprit = max(self.logs, key=lambda log: len(log.qsos))

    def spoiled(self, change, lines=slice(None), **header):
        chosen = {qso.line for qso in self.culprit.qsos[lines]}
        qsos = [change(qso) if qso.line in chosen else qso for qso in self.culprit.qsos]
        spoiled = replace(self.culprit, qsos=qsos, header=replace(self.culprit.header, **header))
        return [spoiled if log is self.culprit else log for log in self.logs]

    def findings(self, logs, rulings=()):
        return [finding for finding in find(judge(self.rules, logs, rulings), self.rules) if finding.cost]

    def figures(self, logs, rulings=()):
        entries = summarise(judge(self.rules, logs, rulings), self.rules)["entries"]
        return {entry["call"]: (entry["status"], entry["place"], entry["score"]) for entry in entries}

    def assert_found_and_mended(self, logs, code, **params):
        finding, *others = self.findings(logs)
        assert others == []
        assert finding.code == code
        assert {key: finding.params[key] for key in params} == params
        assert self.figures(logs) != self.figures(self.logs)
        assert self.figures(logs, accepted(finding)) == self.figures(self.logs)
        assert self.findings(logs, accepted(finding)) == []
        return finding


def accepted(finding, **options):
    return [Ruling(n, p.kind, p.call, p.value, p.lines, **options) for n, p in enumerate(finding.proposals)]


def later_by(minutes):
    return lambda qso: replace(qso, time=qso.time + minutes)


@every_regulation
def test_a_faultless_contest_has_no_findings(name):
    contest = Contest(name)
    assert find(judge(contest.rules, contest.logs), contest.rules) == []


@every_regulation
@pytest.mark.parametrize("seed", range(6))
def test_scattered_slips_are_no_finding(name, seed):
    contest = Contest(name, seed, slips=0.1)
    assert [finding for finding in contest.findings(contest.logs) if finding.code in SYSTEMATIC] == []


@every_regulation
@pytest.mark.parametrize("minutes", [180, -60, 7, 24 * 60])
def test_a_whole_log_off_by_a_constant(name, minutes):
    contest = Contest(name)
    finding = contest.assert_found_and_mended(
        contest.spoiled(later_by(minutes)), "clock_offset", minutes=-minutes
    )
    assert (finding.call, finding.proposals[0].lines) == (contest.culprit.call, ())


@every_regulation
def test_a_clock_that_was_wrong_for_a_while(name):
    contest = Contest(name)
    logs = contest.spoiled(later_by(180), slice(10, 20))
    finding = contest.assert_found_and_mended(logs, "clock_offset", first=11, last=20, count=10)
    assert finding.cost == 20


@every_regulation
def test_a_wrong_clock_is_found_among_everyday_slips(name):
    contest = Contest(name, slips=0.1)
    logs = contest.spoiled(later_by(180))
    [finding] = [finding for finding in contest.findings(logs) if finding.code in SYSTEMATIC]
    assert contest.figures(logs, accepted(finding)) == contest.figures(contest.logs)


def test_a_clock_that_was_reset_and_still_wrong():
    contest = Contest("fo-champ")
    logs = contest.spoiled(lambda qso: later_by(180 if qso.line <= 12 else 60)(qso))
    findings = contest.findings(logs)
    assert [(f.params["minutes"], f.params["first"]) for f in findings] == [(-60, 13), (-180, 1)]
    rulings = [replace(accepted(finding)[0], id=n) for n, finding in enumerate(findings)]
    assert contest.figures(logs, rulings) == contest.figures(contest.logs)


def test_stations_on_the_same_wrong_time_do_not_put_the_blame_on_their_partners():
    contest = Contest("fo-champ")
    wrong = {log.call for log in contest.logs[:4]}
    shift = later_by(180)
    logs = [
        replace(log, qsos=list(map(shift, log.qsos))) if log.call in wrong else log for log in contest.logs
    ]
    findings = contest.findings(logs)
    assert sorted(finding.call for finding in findings) == sorted(wrong)
    rulings = [replace(accepted(finding)[0], id=n) for n, finding in enumerate(findings)]
    assert contest.figures(logs, rulings) == contest.figures(contest.logs)


@pytest.mark.parametrize("name", ["fo-champ", "samara", "st-petersburg", "youth-zonal"])
def test_a_run_on_the_wrong_band(name):
    contest = Contest(name)
    runs = (list(run) for _, run in groupby(contest.culprit.qsos, lambda qso: qso.band))
    run = max((run for run in runs if run[0].band != "80m"), key=len)
    logs = contest.spoiled(
        lambda qso: replace(qso, band="80m", khz=3620), slice(run[0].line - 1, run[-1].line)
    )
    contest.assert_found_and_mended(logs, "wrong_band", band=run[0].band, logged="80m", count=len(run))


@every_regulation
@pytest.mark.parametrize(
    "misspell", [lambda call: call + "/3", lambda call: call[:-1] + "0", lambda call: "RZ9ZZZ"]
)
def test_a_log_under_another_call_than_was_used(name, misspell):
    contest = Contest(name)
    on_air, filed = contest.culprit.call, misspell(contest.culprit.call)
    logs = contest.spoiled(lambda qso: replace(qso, own_call=filed), call=filed)
    contest.assert_found_and_mended(logs, "wrong_call", on_air=on_air)


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [("fo-champ", "square", "AA00"), ("ural-time", "locator", "MO06AA"), ("youth-zonal", "age", 11),
     ("st-petersburg", "region", "SP99")],
)  # fmt: skip
def test_an_own_exchange_that_all_partners_copied_otherwise(name, field, value):
    contest = Contest(name)
    logs = contest.spoiled(lambda qso: replace(qso, sent={**qso.sent, field: value}))
    contest.assert_found_and_mended(
        logs, "wrong_exchange", sent=value, copied=contest.culprit.qsos[0].sent[field]
    )


@every_regulation
def test_sent_and_received_swapped(name):
    contest = Contest(name)
    logs = contest.spoiled(lambda qso: replace(qso, sent=qso.received, received=qso.sent))
    contest.assert_found_and_mended(logs, "swapped_exchange")


def test_only_the_serials_swapped_as_in_edi():
    def swap(qso):
        sent, received = qso.sent["serial"], qso.received["serial"]
        return replace(qso, sent={**qso.sent, "serial": received}, received={**qso.received, "serial": sent})

    contest = Contest("ural-time")
    contest.assert_found_and_mended(contest.spoiled(swap), "swapped_exchange")


def test_a_missing_log_is_no_finding_but_a_row_of_a_table_and_crediting_it_is_an_exception():
    contest = Contest("fo-champ")
    logs, rules, absent = (
        [log for log in contest.logs if log is not contest.culprit],
        contest.rules,
        contest.culprit,
    )
    assert contest.findings(logs) == []
    assert missing_logs(logs, rules) == [
        (absent.call, len({q.call for q in absent.qsos}), len(absent.qsos), "")
    ]
    proposals = credit_proposals(judge(rules, logs), rules, absent.call)
    rulings = [Ruling(n, p.kind, p.call, p.value, p.lines) for n, p in enumerate(proposals)]
    scores = {call: figures[2] for call, figures in contest.figures(logs, rulings).items()}
    assert scores == {log.call: contest.figures(contest.logs)[log.call][2] for log in logs}
    assert overridden_clause([Verdict.NO_LOG], rules) == "13.10"


def test_a_miscopied_call_is_not_among_the_missing_logs():
    contest = Contest("fo-champ")
    logs = contest.spoiled(lambda qso: replace(qso, call=qso.call[:-1] + "Q" * 2), slice(1))
    assert missing_logs(logs, contest.rules) == []


def sending(serial):
    return lambda qso: replace(qso, sent={**qso.sent, "serial": serial(qso.sent["serial"])})


@pytest.mark.parametrize("name", ["fo-champ", "ural-time", "youth-zonal"])
@pytest.mark.parametrize("lines", [slice(None), slice(10, None), slice(5, 7)], ids=str)
def test_serials_off_by_a_constant(name, lines):
    contest = Contest(name)
    contest.assert_found_and_mended(
        contest.spoiled(sending(lambda n: n + 1), lines), "serial_offset", shift=-1
    )


@pytest.mark.parametrize("lines", [slice(None), slice(10, None)], ids=str)
def test_serials_that_stand_still(lines):
    contest = Contest("fo-champ")
    finding = contest.assert_found_and_mended(
        contest.spoiled(sending(lambda n: 599), lines), "serial_constant"
    )
    assert [proposal.value for proposal in finding.proposals] == ["order"]


def test_serials_that_the_log_lacks_are_taken_from_the_partners_where_counting_fails():
    contest = Contest("fo-champ")
    del contest.culprit.qsos[0]
    logs = contest.spoiled(lambda qso: replace(qso, sent={"square": qso.sent["square"], "unread": ""}))
    finding = contest.assert_found_and_mended(logs, "serial_constant", sent="")
    assert len(finding.proposals) == len(contest.culprit.qsos)


@pytest.mark.parametrize("name", ["fo-champ", "samara", "st-petersburg"])
@pytest.mark.parametrize("length", [2, None])
def test_a_run_in_the_wrong_mode(name, length):
    contest = Contest(name)
    runs = (list(run) for _, run in groupby(contest.culprit.qsos, lambda qso: qso.mode))
    run = max((run for run in runs if run[0].mode == "PH"), key=len)[:length]
    logs = contest.spoiled(
        lambda qso: replace(qso, emission=Emission.CW, mode="CW"), slice(run[0].line - 1, run[-1].line)
    )
    finding = contest.assert_found_and_mended(logs, "wrong_mode_run", logged="CW", count=len(run))
    assert finding.overrides == contest.rules.clauses["mode_mismatch"]


def test_a_whole_log_on_one_band_is_mended_run_by_run():
    contest = Contest("st-petersburg")
    logs = contest.spoiled(lambda qso: replace(qso, band="160m", khz=1850))
    findings = contest.findings(logs)
    rulings = [replace(accepted(finding)[0], id=n) for n, finding in enumerate(findings)]
    assert {(finding.code, finding.call) for finding in findings} == {("wrong_band", contest.culprit.call)}
    assert contest.figures(logs, rulings) == contest.figures(contest.logs)


def test_two_missing_lines_are_a_gap_where_the_serials_skip_them():
    contest = Contest("fo-champ")
    del contest.culprit.qsos[10:12]
    assert [finding.code for finding in contest.findings(contest.logs)] == ["log_has_gap"]


def test_a_log_that_is_nearly_all_outside_its_category_is_flagged():
    contest = Contest("fo-champ")
    logs = contest.spoiled(lambda qso: qso, declared=Declared("single", "CW"))
    [spoiled] = [log for log in logs if log.call == contest.culprit.call]
    spoiled.qsos[:] = [qso for qso in spoiled.qsos if qso.mode == "PH"]
    assert "mostly_outside_category" in [
        each.code for each in find(judge(contest.rules, logs), contest.rules)
    ]


def test_two_contacts_are_enough_only_in_a_row():
    contest = Contest("fo-champ")
    contest.assert_found_and_mended(contest.spoiled(later_by(60), slice(5, 7)), "clock_offset", count=2)
    assert contest.findings(contest.spoiled(later_by(60), slice(5, 8, 2))) == []


@every_regulation
def test_a_wrong_call_together_with_a_wrong_clock(name):
    contest = Contest(name)
    logs = contest.spoiled(lambda qso: replace(qso, own_call="RZ9ZZZ", time=qso.time + 180), call="RZ9ZZZ")
    contest.assert_found_and_mended(logs, "wrong_call_and_clock", on_air=contest.culprit.call, minutes=-180)


@every_regulation
@pytest.mark.parametrize(
    ("gone", "code"),
    [(slice(15, None), "log_cut_short"), (slice(15), "log_start_missing"), (slice(8, 20), "log_has_gap"),
     (slice(None), "log_empty")],
)  # fmt: skip
def test_a_missing_part_is_laid_at_the_door_of_its_log(name, gone, code):
    contest = Contest(name)
    del contest.culprit.qsos[gone]
    [finding] = contest.findings(contest.logs)
    assert (finding.code, finding.call, finding.proposals) == (code, contest.culprit.call, ())


@every_regulation
@pytest.mark.parametrize("slips", [0, 0.05])
def test_a_log_that_loses_far_more_than_the_field_for_no_known_cause(name, slips):
    contest = Contest(name, slips=slips)
    field = contest.rules.exchange[-1].name
    logs = contest.spoiled(lambda qso: replace(qso, received={**qso.received, field: 900 + qso.line}))
    findings = [(finding.code, finding.call) for finding in contest.findings(logs)]
    assert findings == [("heavy_losses", contest.culprit.call)]


def test_a_fault_mended_for_the_partners_only_is_not_found_again():
    contest = Contest("fo-champ")
    logs = contest.spoiled(later_by(10))
    [finding] = contest.findings(logs)
    assert contest.findings(logs, accepted(finding, partners_only=True)) == []


@needs_shared
@every_regulation
def test_the_simulated_cases_show_no_systematic_fault(name):
    rules = by_name(name)()
    files = [File(path.name, path.read_bytes()) for path in (SHARED / "cases" / name / "logs").iterdir()]
    findings = find(judge(rules, read_files(files, rules.layout)[0]), rules)
    assert [finding for finding in findings if finding.code in SYSTEMATIC] == []


@every_regulation
def test_a_log_sent_again_under_another_call_is_found_and_leaves_the_field(name):
    contest = Contest(name)
    call = f"{contest.culprit.call}/P"
    qsos = [replace(qso, own_call=call) for qso in contest.culprit.qsos]
    logs = [
        *contest.logs,
        replace(contest.culprit, header=replace(contest.culprit.header, call=call), qsos=qsos),
    ]
    findings = [finding for finding in contest.findings(logs) if finding.code == "copied_log"]

    # The youth regulation disqualifies such a log by itself.
    expected = [] if name == "youth-zonal" else [(call, contest.culprit.call)]
    assert [(finding.call, finding.params["original"]) for finding in findings] == expected
    mended = contest.figures(logs, [ruling for finding in findings for ruling in accepted(finding)])
    assert (mended.pop(call)[1], mended) == (None, contest.figures(contest.logs))
