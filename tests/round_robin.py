"""An invented fo-champ in which six stations work each other once, and ways to spoil it."""

from itertools import combinations

from judging.engine.rulings import line_keys
from judging.readers import File
from portal.workflow.intake.imports import import_logs
from portal.workflow.rulings import current_log
from tests.builders import cabrillo, qso

SQUARES = {
    "RA1AA": "KO59",
    "RA1BB": "KO49",
    "RA1CC": "KO58",
    "RA1DD": "KO69",
    "RA1EE": "KP50",
    "RA1FF": "KO48",
}
# The file's line of a log's first contact. RA1AA's contacts are with RA1BB to RA1FF, in that order.
FIRST = 10


def contacts():
    """By call, each log's lines as the arguments of builders.qso."""
    logs = {call: [] for call in SQUARES}
    for index, pair in enumerate(combinations(SQUARES, 2)):
        sent = {call: f"{len(logs[call]) + 1:03} {SQUARES[call]}" for call in pair}
        for own, call in (pair, pair[::-1]):
            time = f"{16 + index // 6}{index % 6}5"
            logs[own].append(
                {"own": own, "call": call, "time": time, "sent": sent[own], "received": sent[call]}
            )
    return logs


def log_of(call, lines, **tags):
    return cabrillo(call, *(qso(**line) for line in lines), GRID_LOCATOR=SQUARES[call[:5]], **tags)


def files(logs=None):
    return [log_of(call, lines) for call, lines in (logs or contacts()).items()]


def shifted(hours=3):
    """RA1AA logs local time."""
    logs = contacts()
    for line in logs["RA1AA"]:
        line["time"] = str(int(line["time"]) + 100 * hours)
    return logs


def portable(filed_as="RA1AA/3"):
    """RA1AA is RA1AA/3 on the air."""
    logs = contacts()
    logs[filed_as] = [{**line, "own": filed_as} for line in logs.pop("RA1AA")]
    for lines in logs.values():
        for line in lines:
            line["call"] = line["call"].replace("RA1AA", "RA1AA/3")
    return logs


def miscopied():
    """RA1AA takes down RA1CC's 001 as 007."""
    logs = contacts()
    logs["RA1AA"][1]["received"] = "007 KO58"
    return logs


def resubmit(contest, call, lines, **tags):
    assert import_logs(contest, [File("", log_of(call, lines, **tags))]).rejected == []


def keys_of(contest, call, *numbers):
    keys = line_keys(current_log(contest, call).read(contest.rules))
    return [keys[number] for number in numbers]


def results(run):
    return {
        e["call"]: (e["status"], e["confirmed_qsos"], e["score"], e["place"]) for e in run.summary["entries"]
    }


def verdicts(run, call):
    return [line.verdict for line in run.entries.get(call=call).report.lines]
