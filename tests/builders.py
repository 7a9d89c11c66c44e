"""Small invented logs, written as text so that they pass through the real readers."""

from contests.registry import by_name
from judging.judge import judge
from judging.readers import File, read_files

HEADER = {
    "CONTEST": "FO-CHAMP",
    "CATEGORY-OPERATOR": "SINGLE-OP",
    "CATEGORY-MODE": "MIXED",
    "LOCATION": "SP",
    "GRID-LOCATOR": "KO59",
}


def qso(
    own, call, time="1605", sent="001 KO59", received="001 KO59", *, khz=3620, mode="PH", day="2026-04-25"
):
    return f"QSO: {khz} {mode} {day} {time} {own} {sent} {call} {received}"


def cabrillo(call, *lines, **tags):
    """A complete fo-champ log. A tag's `_` stands for `-`; None leaves it out; a list repeats it."""
    header = {
        "CALLSIGN": call,
        **HEADER,
        "EMAIL": f"{call.lower().replace('/', '-')}@example.org",
        "OPERATORS": f"Выдумкин, Иван, Петрович, 17.03.1975, КМС, {call}, 1",
        **{tag.replace("_", "-"): value for tag, value in tags.items()},
    }
    rows = [
        f"{tag}: {value}"
        for tag, values in header.items()
        if values is not None
        for value in (values if isinstance(values, list) else [values])
    ]
    return "\n".join(["START-OF-LOG: 3.0", *rows, *lines, "END-OF-LOG:", ""]).encode()


def read(rules, *logs):
    found, rejected = read_files([File(f"{n}.log", data) for n, data in enumerate(logs)], rules.layout)
    assert rejected == []
    return found


def judged(name, *logs, rulings=(), **settings):
    """The entries by call."""
    rules = by_name(name)({key: str(value) for key, value in settings.items()})
    return {entry.call: entry for entry in judge(rules, read(rules, *logs), rulings).entries}


def verdicts(entry):
    return [line.verdict for line in entry.lines]
