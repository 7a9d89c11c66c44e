"""wsem check, judge and rules."""

import json
import os
from zipfile import ZipFile

import pytest

from contests.registry import BUILT_IN
from judging.readers.limits import MAX_FILE_BYTES
from tests.builders import cabrillo, qso
from tests.terminal import wsem

# All in one square, where a phone contact gives 4 points. RA1CCC miscopies a serial.
LOGS = {
    "RA1AAA": cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"), qso("RA1AAA", "RA1CCC", "1610", "002 KO59")),
    "RA1BBB": cabrillo("RA1BBB", qso("RA1BBB", "RA1AAA", "1607")),
    "RA1CCC": cabrillo("RA1CCC", qso("RA1CCC", "RA1AAA", "1610", received="009 KO59")),
}


@pytest.fixture
def logs(tmp_path):
    folder = tmp_path / "отчёты 2026"
    folder.mkdir()
    for call, log in LOGS.items():
        (folder / f"{call}.LOG").write_bytes(log)
    return folder


def scores(outcome):
    return {entry["call"]: entry["score"] for entry in outcome.json()["entries"]}


def test_judge_gives_every_line_its_verdict_and_points(logs):
    judged = wsem("judge", "fo-champ", logs, "--json")
    result = judged.json()
    assert (judged.status, result["rules"], result["rejected"]) == (0, "fo-champ", [])
    expected = {
        "call": "RA1AAA",
        "status": "scored",
        "category": "SO-MIX",
        "subject": "SP",
        "standing": "main",
        "place": 2,
        "claimed_qsos": 2,
        "confirmed_qsos": 1,
        "points": 4,
        "multiplier": 1,
        "score": 4,
        "qsos": [
            {"line": 10, "verdict": "ok", "points": 4},
            {"line": 11, "verdict": "partner_busted_exchange", "points": 0},
        ],
    }
    (entry,) = (entry for entry in result["entries"] if entry["call"] == "RA1AAA")
    assert {key: entry[key] for key in expected} == expected
    assert [(team["subject"], team["score"], team["place"]) for team in result["teams"]] == [("SP", 8, 1)]


@pytest.mark.parametrize(("language", "heading"), [("en", "Place Call"), ("ru", "Место Позывной")])
def test_judge_prints_tables_in_the_language_of_the_terminal(logs, language, heading):
    words = wsem("judge", "fo-champ", logs, LANGUAGE=language).words
    assert heading in words
    assert "1 RA1BBB SP 1 1 4" in words


def test_out_holds_the_results_and_a_check_report_for_each_entrant(logs, tmp_path):
    (logs / "portable.log").write_bytes(cabrillo("RA1DDD/P", qso("RA1DDD/P", "RA1AAA")))
    out = tmp_path / "new/results"
    judged = wsem("judge", "fo-champ", logs, "--out", out)
    assert (out / "results.txt").read_text("utf-8") == judged.out
    assert json.loads((out / "results.json").read_bytes()) == wsem("judge", "fo-champ", logs, "--json").json()
    assert sorted(path.stem for path in (out / "reports").iterdir()) == [*LOGS, "RA1DDD_P"]
    report = " ".join((out / "reports/RA1CCC.txt").read_text("utf-8").split())
    assert "logged as 009 KO59, but RA1AAA sent 002 KO59 (clause 13.10)" in report


def test_a_bad_file_is_listed_and_the_rest_is_judged(logs):
    (logs / "empty.log").touch()
    (logs / "letter.txt").write_text("Dear judges, my log will follow.")
    (logs / "gone.log").symlink_to(logs / "nowhere")
    with (logs / "huge.log").open("wb") as huge:
        huge.write(LOGS["RA1AAA"] + b" " * MAX_FILE_BYTES)
    judged = wsem("judge", "fo-champ", logs, "--json")
    reasons = {file["file"]: file["reason"] for file in judged.json()["rejected"]}
    assert (judged.status, scores(judged)) == (0, {"RA1AAA": 4, "RA1BBB": 4, "RA1CCC": 0})
    assert list(reasons) == ["empty.log", "gone.log", "huge.log", "letter.txt"]
    assert ("empty" in reasons["empty.log"], "10 MB" in reasons["huge.log"]) == (True, True)


def test_files_folders_and_archives_mix_and_none_is_read_twice(logs, tmp_path):
    with ZipFile(tmp_path / "mail.zip", "w") as archive:
        archive.writestr("RA1BBB.LOG", LOGS["RA1BBB"])
    (logs / "RA1BBB.LOG").unlink()
    judged = wsem("judge", "fo-champ", logs, logs / "RA1AAA.LOG", tmp_path / "mail.zip", "--json")
    assert (scores(judged), judged.json()["rejected"]) == ({"RA1AAA": 4, "RA1BBB": 4, "RA1CCC": 0}, [])


def test_a_file_name_in_an_old_code_page_is_read(logs):
    (logs / os.fsdecode("записка судьям.txt".encode("cp1251"))).write_text("Hello")
    assert wsem("judge", "fo-champ", logs, "--json").json()["rejected"][0]["file"] == "записка судьям.txt"


def test_settings_and_the_start_change_the_result(logs):
    assert scores(wsem("judge", "fo-champ", logs, "--json", "--set", "tolerance=1"))["RA1AAA"] == 0
    assert scores(wsem("judge", "fo-champ", logs, "--json", "--start", "2027-04-24T16:00"))["RA1AAA"] == 0
    for path in logs.iterdir():
        path.write_bytes(path.read_bytes().replace(b"2026-04-25", b"2027-04-24"))
    assert scores(wsem("judge", "fo-champ", logs, "--json", "--start", "2027-04-24T16:00"))["RA1AAA"] == 4


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["fo-chump"], "no rules “fo-chump”. Choose from: fo-champ"),
        (["missing.py"], "no such rule module: missing.py"),
        (["fo-champ", "nowhere"], "no such file or folder: nowhere"),
        (["fo-champ", "--set", "tolerance"], "KEY=VALUE"),
        (["fo-champ", "--set", "tolerance=soon"], "tolerance takes a whole number"),
        (["fo-champ", "--set", "colour=red"], "no setting “colour”"),
        (["fo-champ", "--start", "Saturday"], "start takes a date and time"),
        (["youth-zonal", "--set", "country_file=@nowhere"], "nowhere: The file cannot be opened"),
        (["fo-champ", "--out", os.devnull], "Cannot write to"),
    ],
)
def test_a_bad_argument_is_named(logs, arguments, cause):
    outcome = wsem("judge", *arguments, logs)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_a_fault_in_a_rule_module_is_shown_with_its_line(logs, tmp_path):
    module = tmp_path / "mine.py"
    module.write_text(
        "from contests.fo_champ import FoChamp\n"
        "class Mine(FoChamp):\n"
        "    def points(self, line):\n"
        "        return 1 // 0\n"
    )
    outcome = wsem("judge", module, logs)
    assert outcome.status == 2
    assert "mine.py:4 (points): ZeroDivisionError" in outcome.err


@pytest.mark.parametrize("command", ["check", "judge"])
def test_a_folder_without_logs_is_a_failure(tmp_path, command):
    outcome = wsem(command, "fo-champ", tmp_path)
    assert (outcome.status, outcome.err) == (1, "No logs were found.\n")


def test_check_counts_every_line_and_a_bad_one_costs_only_itself(tmp_path):
    path = tmp_path / "RA1AAA.LOG"
    path.write_bytes(cabrillo("RA1AAA", "QSO: 3620 PH what", qso("RA1AAA", "RA1BBB")))
    checked = wsem("check", "fo-champ", path, "--json")
    (answer,) = checked.json()
    figures = [answer[key] for key in ("file", "call", "qsos", "unreadable", "claimed_score")]
    assert (checked.status, figures) == (0, ["RA1AAA.LOG", "RA1AAA", 2, 1, 4])
    assert [(problem["level"], problem["line"]) for problem in answer["problems"]] == [("warning", 10)]


def test_check_fails_if_any_file_has_an_error_and_still_answers_for_the_others(logs):
    (logs / "photo.jpg").write_bytes(b"\xff\xd8\xff\xe0" + bytes(100))
    checked = wsem("check", "fo-champ", logs, "--json")
    levels = {answer["file"]: [p["level"] for p in answer["problems"]] for answer in checked.json()}
    assert checked.status == 1
    assert levels == {"RA1AAA.LOG": [], "RA1BBB.LOG": [], "RA1CCC.LOG": [], "photo.jpg": ["error"]}


def test_check_says_that_nothing_was_sent(logs):
    words = wsem("check", "fo-champ", logs / "RA1AAA.LOG").words
    assert "Station RA1AAA, SO-MIX, St Petersburg" in words
    assert "Claimed score 8 No problems were found." in words
    assert "nothing has been sent to the judges" in words


def test_a_log_cannot_send_control_codes_to_the_terminal(tmp_path):
    path = tmp_path / "\x1b[2J.LOG"
    path.write_bytes(cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"), CONTEST="\x9b31m\x1b]0;title\x07"))
    assert {"\x1b", "\x9b", "\x07"} & set(wsem("check", "fo-champ", path).out) == set()


@pytest.mark.parametrize("encoding", ["cp866", "ascii"])
def test_a_terminal_without_unicode_gets_text_and_exact_json(logs, encoding):
    (logs / "записка.txt").write_text("Hello")
    assert "RA1BBB" in wsem("judge", "fo-champ", logs, encoding=encoding, LANGUAGE="ru").out
    judged = wsem("judge", "fo-champ", logs, "--json", encoding=encoding)
    assert (judged.out.isascii(), judged.json()["rejected"][0]["file"]) == (True, "записка.txt")


def test_rules_lists_the_modules_and_describes_one_with_its_settings():
    modules, templates = wsem("rules").out.split("Templates")
    assert [line.split()[0] for line in modules.splitlines() if line[:1].isalpha()] == [*BUILT_IN]
    assert "russian-dx" in templates
    words = wsem("rules", "samara", "--set", "tolerance=7", LANGUAGE="ru").words
    assert ("не более чем на 7 мин" in words, "tolerance=7" in words) == (True, True)


def test_the_sample_of_a_module_given_by_path_passes_its_check(tmp_path, pytestconfig):
    module = pytestconfig.rootpath / "docs/examples/nrau_baltic.py"
    (tmp_path / "sample").write_text(wsem("rules", module, "--sample").out, "utf-8")
    checked = wsem("check", module, tmp_path / "sample", "--json")
    assert (checked.status, checked.json()[0]["unreadable"]) == (0, 0)
    assert checked.json()[0]["claimed_score"] > 0
