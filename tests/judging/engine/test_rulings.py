from dataclasses import replace

import pytest

from contests.registry import by_name
from judging.core.log import Intake
from judging.engine.rulings import Kind, Ruling, line_keys
from judging.judge import judge
from tests.builders import cabrillo, qso, read, verdicts

RULES = by_name("fo-champ")()
A, B = "RA1AAA", "RA1BBB"
A_LINE = qso(A, B, "1605", "001 KO59", "001 KO85")
B_LOG = cabrillo(B, qso(B, A, "1605", "001 KO85", "001 KO59"))
# Phone, under 1000 km, and a new square.
FULL_SCORE = 4 + 1 + 2


def ruled(a_log, *rulings, intake=Intake.IN_TIME):
    """Rulings are (kind, options); `lines` picks lines of A's log by position."""
    a, b = read(RULES, a_log, B_LOG)
    keys = list(line_keys(a).values())
    made = [
        Ruling(
            n, kind, **{"call": a.call, **options, "lines": tuple(keys[i] for i in options.get("lines", ()))}
        )
        for n, (kind, options) in enumerate(rulings)
    ]
    return judge(RULES, [replace(a, intake=intake), b], made)


def scores(judgement):
    return {entry.call: entry.score for entry in judgement.entries}


def test_a_voided_line_scores_nothing_and_still_confirms_its_partner():
    judgement = ruled(cabrillo(A, A_LINE), (Kind.VOID, {"lines": [0]}))
    assert [verdicts(entry) for entry in judgement.entries] == [["voided"], ["ok"]]
    assert scores(judgement) == {A: 0, B: FULL_SCORE}


def test_a_credited_line_takes_its_repeat_slot():
    log = cabrillo(A, qso(A, B, "1601", "009 KO59", "009 KO85"), A_LINE)
    assert verdicts(ruled(log, (Kind.CREDIT, {"lines": [0]})).entries[0]) == ["ok", "dupe"]


def test_a_credited_miscopy_scores_by_what_was_really_sent():
    log = cabrillo(A, qso(A, B, "1605", "001 KO59", "001 RO85"))
    assert scores(ruled(log, (Kind.CREDIT, {"lines": [0]})))[A] == FULL_SCORE


def test_a_credited_line_without_an_exchange_scores_the_bare_contact():
    log = cabrillo(A, qso(A, "UA9XYZ", "1605", "001 KO59", ""))
    assert scores(ruled(log, (Kind.CREDIT, {"lines": [0]})))[A] == 4


def test_the_later_ruling_wins():
    judgement = ruled(cabrillo(A, A_LINE), (Kind.VOID, {"lines": [0]}), (Kind.CREDIT, {"lines": [0]}))
    assert scores(judgement)[A] == FULL_SCORE


@pytest.mark.parametrize(
    ("line", "kind", "value"),
    [
        (qso(A, B, "1905", "001 KO59", "001 KO85"), Kind.TIME, "-180"),
        (qso(A, B, "1605", "001 KO59", "001 KO85", khz=7080), Kind.BAND, "80m"),
        (qso(A, B, "1605", "001 KO58", "001 KO85"), Kind.LOCATOR, "KO59AB"),
        (qso(A, B, "1605", "002 KO59", "001 KO85"), Kind.EXCHANGE, "serial=1"),
        (qso(A, B, "1605", "001 KO85", "001 KO59"), Kind.SWAP, ""),
    ],
)
def test_a_correction_mends_the_contact_for_everyone(line, kind, value):
    assert scores(ruled(cabrillo(A, line))) == {A: 0, B: 0}
    assert scores(ruled(cabrillo(A, line), (kind, {"value": value}))) == {A: FULL_SCORE, B: FULL_SCORE}


def test_a_correction_for_the_partners_only_leaves_the_log_its_loss():
    log = cabrillo(A, qso(A, B, "1905", "001 KO59", "001 KO85"))
    judgement = ruled(log, (Kind.TIME, {"value": "-180", "partners_only": True}))
    assert [verdicts(entry) for entry in judgement.entries] == [["time_mismatch"], ["ok"]]


@pytest.mark.parametrize(
    ("partners_only", "expected"),
    [(False, {A: FULL_SCORE, B: FULL_SCORE}), (True, {f"{A}/1": 0, B: FULL_SCORE})],
)
def test_a_corrected_call(partners_only, expected):
    log = cabrillo(f"{A}/1", A_LINE.replace(A, f"{A}/1"))
    assert scores(ruled(log, (Kind.CALL, {"value": A, "partners_only": partners_only}))) == expected


def test_a_call_cannot_be_corrected_into_another_entrants():
    judgement = ruled(cabrillo(A, A_LINE), (Kind.CALL, {"value": B}))
    assert (judgement.idle_rulings[0].code, list(scores(judgement))) == ("call_taken", [A, B])


def test_a_ruling_follows_its_line_to_another_place_in_a_resubmitted_log():
    [first] = read(RULES, cabrillo(A, A_LINE))
    ruling = Ruling(1, Kind.VOID, A, lines=tuple(line_keys(first).values()))
    judgement = judge(RULES, read(RULES, cabrillo(A, qso(A, "UA9XYZ", "1601"), A_LINE), B_LOG), [ruling])
    assert (verdicts(judgement.entries[0]), judgement.idle_rulings) == (["no_log", "voided"], {})


def test_a_ruling_whose_line_has_gone_is_flagged_and_not_moved():
    [first] = read(RULES, cabrillo(A, A_LINE.replace("1605", "1606")))
    ruling = Ruling(1, Kind.VOID, A, lines=tuple(line_keys(first).values()))
    judgement = judge(RULES, read(RULES, cabrillo(A, A_LINE), B_LOG), [ruling])
    assert (verdicts(judgement.entries[0]), judgement.idle_rulings[1].code) == (["ok"], "line_gone")


def test_stored_rulings_name_lines_in_this_form():
    [log] = read(RULES, cabrillo(A, A_LINE, A_LINE))
    key = "2026-04-25 16:05 80m PH RA1AAA 1/KO59 RA1BBB 1/KO85"
    assert list(line_keys(log).values()) == [key, f"{key} #2"]
    assert list(line_keys(log, {log.qsos[1].line}).values()) == [f"{key} #2"]


@pytest.mark.parametrize(
    ("kind", "options", "code"),
    [
        (Kind.DISQUALIFY, {"call": "UA9XYZ"}, "log_gone"),
        (Kind.CATEGORY, {"value": "SWL"}, "bad_value"),
        (Kind.TIME, {"value": "soon"}, "bad_value"),
        (Kind.PENALTY, {"value": "101%"}, "bad_value"),
        (Kind.VOID, {}, "bad_value"),
    ],
)
def test_a_ruling_that_cannot_apply_is_flagged(kind, options, code):
    judgement = ruled(cabrillo(A, A_LINE), (kind, options))
    assert (judgement.idle_rulings[0].code, scores(judgement)[A]) == (code, FULL_SCORE)


@pytest.mark.parametrize(("value", "score"), [("3", 4), ("50%", 4), ("100%", 0), ("99", 0)])
def test_a_penalty(value, score):
    assert scores(ruled(cabrillo(A, A_LINE), (Kind.PENALTY, {"value": value})))[A] == score


def test_a_changed_category_binds_the_modes():
    entry = ruled(cabrillo(A, A_LINE), (Kind.CATEGORY, {"value": "SO-CW"})).entries[0]
    assert (entry.category, verdicts(entry)) == ("SO-CW", ["outside_category"])


def test_a_changed_subject_or_table():
    assert ruled(cabrillo(A, A_LINE), (Kind.SUBJECT, {"value": "MA"})).entries[0].standing == "guests"
    assert (
        ruled(cabrillo(A, A_LINE, LOCATION="MA"), (Kind.STANDING, {"value": "main"})).entries[0].standing
        == "main"
    )


@pytest.mark.parametrize(
    ("intake", "kinds", "status"),
    [
        (Intake.LATE, [], "checklog"),
        (Intake.NEEDS_DETAILS, [], "scored"),
        (Intake.LATE, [Kind.ADMIT], "scored"),
        (Intake.WAITING, [Kind.ADMIT], "scored"),
        (Intake.WAITING, [Kind.CHECKLOG], "checklog"),
        (Intake.WAITING, [Kind.CHECKLOG, Kind.ADMIT], "scored"),
        (Intake.IN_TIME, [Kind.DISQUALIFY], "disqualified"),
        (Intake.IN_TIME, [Kind.DISQUALIFY, Kind.REINSTATE], "scored"),
    ],
)
def test_status(intake, kinds, status):
    judgement = ruled(cabrillo(A, A_LINE), *((kind, {}) for kind in kinds), intake=intake)
    assert (judgement.entries[0].status, scores(judgement)) == (status, {A: FULL_SCORE, B: FULL_SCORE})


def test_a_log_that_waits_for_the_judges_takes_no_part():
    judgement = ruled(cabrillo(A, A_LINE), intake=Intake.WAITING)
    assert (scores(judgement), [r.problem.code for r in judgement.rejected]) == ({B: 0}, ["waiting"])


def test_an_entry_without_a_category_cannot_be_reinstated_until_it_has_one():
    log = cabrillo(A, A_LINE, CATEGORY_OPERATOR=None)
    assert ruled(log, (Kind.REINSTATE, {})).idle_rulings[0].code == "needs_category"
    assert ruled(log, (Kind.CATEGORY, {"value": "SO-MIX"})).entries[0].status == "scored"
