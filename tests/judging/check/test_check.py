"""What one log's sender is told at once."""

import pytest

from contests.registry import BUILT_IN, by_name
from judging.check import check_log
from judging.readers import File, read_files
from judging.writers.logs import write_log
from judging.writers.sample import sample_log
from tests.builders import cabrillo, qso

CALL = "RA1AAA"
PARTNERS = ["RA1BBB", "RA1CCC", "RA1DDD", "RA1EEE"]
GOOD = qso(CALL, "RA1BBB")


def check(data, name=f"{CALL}.LOG", rules="fo-champ", **settings):
    rules = by_name(rules)(settings)
    (log,), _ = read_files([File(name, data)], rules.layout)
    return check_log(log, rules)


def found(checked):
    return [(problem.code, problem.line) for problem in checked.problems]


def test_a_faultless_log_is_scored_as_if_all_were_confirmed():
    checked = check(cabrillo(CALL, GOOD, qso(CALL, "RA1CCC", "1610", khz=7020, mode="CW")))
    assert (checked.problems, checked.missing, checked.has_error) == ([], [], False)
    assert (checked.claimed.score, checked.qsos_by_band) == (4 + 2, {"80m": 1, "40m": 1})


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (qso(CALL, "RA1CCC", "1559"), "out_of_period"),
        (qso(CALL, "RA1CCC", "2000"), "out_of_period"),
        (qso(CALL, "RA1CCC", day="2025-04-25"), "wrong_date"),
        (qso("RA1AAB", "RA1CCC"), "own_call_differs"),
        (qso(CALL, CALL), "contact_with_self"),
        (qso(CALL, "RA1CCC", khz=7050), "frequency_forbidden"),
        (qso(CALL, "RA1CCC", khz=14200), "band_not_in_contest"),
        (qso(CALL, "RA1CCC", khz=4500), "frequency_off_band"),
        (qso(CALL, "RA1CCC", mode="RY"), "wrong_mode"),
        (qso(CALL, "RA1BBB", "1630"), "dupe"),
    ],
)
def test_a_line_that_will_cost_points_is_named(line, code):
    checked = check(cabrillo(CALL, GOOD, line))
    assert (found(checked), checked.has_error) == ([(code, 11)], False)


@pytest.mark.parametrize(("square", "hours"), [("KO59", 3), ("MO06", 5)])
def test_local_time_is_told_once_with_the_sender_s_likely_offset(square, hours):
    lines = [qso(CALL, call, f"{17 + hours}{n}5") for n, call in enumerate(PARTNERS)]
    problems = {p.code: p for p in check(cabrillo(CALL, *lines, GRID_LOCATOR=square)).problems}
    told = problems["local_time"]
    assert (told.line, told.params) == (10, {"hours": hours, "more": 3, "lines": "11–13"})
    assert "out_of_period" not in problems


def test_running_a_few_minutes_over_is_not_taken_for_local_time():
    lines = [qso(CALL, call, f"200{n}", f"{n + 2} KO59", f"{n} KO85") for n, call in enumerate(PARTNERS[1:])]
    assert {code for code, _ in found(check(cabrillo(CALL, qso(CALL, "RA1BBB", "1955"), *lines)))} == {
        "out_of_period"
    }


def test_a_fault_on_every_line_is_one_problem():
    calls = [f"RA1B{a}{b}" for a in "ABCDE" for b in "ABCDE"]
    lines = [
        qso(CALL, c, "1605", f"{n} KO59", f"{n % 3} KO85", day="2025-04-25") for n, c in enumerate(calls, 1)
    ]
    checked = check(cabrillo(CALL, *lines))
    assert found(checked) == [("nothing_counts", None), ("wrong_date", 10)]
    assert checked.problems[1].params["lines"] == "11–34"


@pytest.mark.parametrize(
    ("name", "is_right"),
    [
        ("RA1AAA_3.LOG", True),
        ("mail/ra1aaa-3.log", True),
        ("RA1AAA.LOG", True),
        ("", True),
        ("RA1AAB.LOG", False),
        ("RA1AAA_3.TXT", False),
    ],
)
def test_the_file_is_named_after_the_call(name, is_right):
    checked = check(
        cabrillo("RA1AAA/3", qso("RA1AAA/3", "RA1BBB", sent="001 KO85"), LOCATION="MO", GRID_LOCATOR="KO85"),
        name,
    )
    assert found(checked) == ([] if is_right else [("file_name_differs", None)])


@pytest.mark.parametrize(
    ("tag", "codes"),
    [("fo champ 2026", []), ("CQ-WW-CW", ["contest_tag_differs"]), (None, ["contest_tag_missing"])],
)
def test_a_log_for_another_contest_is_noticed(tag, codes):
    assert [code for code, _ in found(check(cabrillo(CALL, GOOD, CONTEST=tag)))] == codes


@pytest.mark.parametrize(
    ("tags", "missing"),
    [
        ({"LOCATION": None}, ["location"]),
        ({"LOCATION": "ZZ"}, ["location"]),
        ({"CATEGORY_MODE": None}, ["category"]),
        ({"CATEGORY_OPERATOR": "CHECKLOG", "LOCATION": None}, []),
    ],
)
def test_what_the_regulation_demands_and_the_header_lacks_is_listed(tags, missing):
    assert check(cabrillo(CALL, GOOD, **tags)).missing == missing


def test_a_foreign_station_is_asked_for_no_subject():
    assert check(cabrillo("OH2AAA", qso("OH2AAA", CALL), LOCATION=None), "OH2AAA.LOG").missing == []


def test_a_log_without_contacts_cannot_be_scored():
    checked = check(cabrillo(CALL))
    assert (checked.has_error, found(checked)[0]) == (True, ("no_qsos", None))


@pytest.mark.parametrize("settings", [{}, {"start": "2031-03-08T05:00"}])
@pytest.mark.parametrize("name", BUILT_IN)
def test_each_module_s_sample_passes_its_own_check_and_is_written_back_alike(name, settings):
    rules = by_name(name)(settings)
    sample = sample_log(rules)
    checked = check(sample.data, sample.name, name, **settings)
    entry = checked.claimed
    assert (checked.problems, checked.missing, entry.entrant.standing) == ([], [], rules.tables[0].code)
    assert entry.confirmed_qsos == len(entry.lines) > 0
    again = check(write_log(entry.log, rules), sample.name, name, **settings).claimed
    assert (again.log.header, again.score) == (entry.log.header, entry.score)


@pytest.mark.parametrize(
    ("name", "settings", "subject"),
    [("samara", {"home": "TA"}, "TA"), ("fo-champ", {"district": "U"}, "SV")],
)
def test_the_sample_follows_the_settings(name, settings, subject):
    sample = sample_log(by_name(name)(settings))
    checked = check(sample.data, sample.name, name, **settings)
    assert (checked.problems, checked.claimed.entrant.subject) == ([], subject)
