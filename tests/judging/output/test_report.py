from dataclasses import replace

from contests.registry import by_name
from judging.engine.rulings import Kind, Ruling
from judging.judge import judge
from judging.output import report
from judging.output.changes import Change, changes
from judging.output.summary import summarise
from tests.builders import cabrillo, qso, read

RULES = by_name("fo-champ")()
A, B = "RA1AAA", "RA1BBB"
LOGS = read(
    RULES,
    cabrillo(
        A,
        qso(A, B, "1605", "001 KO59", "001 KO50"),
        qso(A, B, "1610", "002 KO59", "002 KO50"),
        qso(A, B, "1620", "003 KO59", "009 KO50", khz=7080),
    ),
    cabrillo(
        B,
        qso(B, A, "1605", "001 KO50", "001 KO59"),
        qso(B, A, "1620", "003 KO50", "003 KO59", khz=7080),
        qso(B, A, "1900", "004 KO50", "004 KO59"),
    ),
)


def stored_report():
    _, first = next(report.reports(judge(RULES, LOGS), RULES))
    return report.unpack(report.pack(first))


def test_a_scoring_line_shows_its_arithmetic():
    line = stored_report().lines[0]
    assert (line.points, line.workings, line.km, line.position, line.partner_call) == (
        6,
        "4 + 2",
        1000.8,
        "KO50",
        B,
    )


def test_a_repeat_names_the_line_that_scored():
    first, second, _ = stored_report().lines
    assert (second.verdict, second.repeats) == ("dupe", first.contact.line)


def test_a_miscopy_stands_beside_the_partners_line_with_what_it_cost():
    check = stored_report()
    line = check.lines[2]
    assert (line.contact.received, line.partner.sent, line.claimed_points) == ("009 KO50", "003 KO50", 6)
    assert check.lost_bonuses == [report.Gained("square", "KO50", "40m", line.contact.line)]
    assert check.claimed_score == 2 * (6 + 2)


def test_contacts_that_only_the_partner_logged_are_listed():
    assert [(contact.own_call, contact.sent) for contact in stored_report().unanswered] == [(B, "004 KO50")]


def test_changes_name_the_entries_and_teams_that_moved():
    before, after = (summarise(judge(RULES, LOGS, r), RULES) for r in ([], [Ruling(1, Kind.PENALTY, B, "1")]))
    entry, team = changes(before, after)
    assert (entry.name, entry.before["score"], entry.after["score"], entry.after["place"]) == (B, 8, 7, 2)
    assert team == Change("SP", True, {"place": 1, "score": 16}, {"place": 1, "score": 15})


def test_of_two_files_for_one_call_the_later_name_wins():
    logs = [replace(LOGS[0], file="b.log"), replace(LOGS[0], file="a.log", qsos=LOGS[0].qsos[:1])]
    judgement = judge(RULES, logs)
    assert ([entry.log.file for entry in judgement.entries], judgement.rejected[0].file) == (
        ["b.log"],
        "a.log",
    )


def test_a_file_for_another_band_does_not_displace_the_contests_log():
    other_band = [replace(line, band="70cm") for line in LOGS[0].qsos]
    logs = [replace(LOGS[0], file="144.edi"), replace(LOGS[0], file="432.edi", qsos=other_band)]
    [entry] = judge(RULES, logs).entries
    assert entry.log.parts == (("144.edi", 0), ("432.edi", 1000))
