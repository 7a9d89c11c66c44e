"""wsem check: what the portal would say of each log, before it is sent."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from judging.check import Checked, check_log
from judging.core.problems import Problem, Rejected
from judging.readers import read_files
from judging.rules import Rules
from portal.cli.options import files_under
from portal.cli.terminal import FAILED, add_rules_arguments, complain, load_rules, needs_ascii_json, run, show
from portal.common.language import gettext as _
from portal.common.language import pgettext
from portal.words.plain import paragraph, printable, table
from portal.words.problems import explain
from portal.words.results import band_name, subject_name


class Answer(NamedTuple):
    file: str
    # None for a file that gave no log.
    checked: Checked | None
    problems: list[Problem]

    @property
    def has_error(self) -> bool:
        return self.checked is None or self.checked.has_error


def main(arguments: list[str]) -> int:
    parser = ArgumentParser(
        "wsem check", description=_("Check logs before sending them. Exits with 1 if any cannot be scored.")
    )
    add_rules_arguments(parser)
    parser.add_argument("paths", metavar="FILE", nargs="+", help=_("a log, a folder or an archive"))
    parser.add_argument("--json", action="store_true", help=_("print JSON in place of text"))
    return run(_check, parser, arguments)


def _check(options: Namespace) -> int:
    answers = list(_answers(options.paths, load_rules(options)))
    if options.json:
        print(json.dumps(list(map(_as_json, answers)), indent=1, ensure_ascii=needs_ascii_json()))
    elif answers:
        show(line for answer in answers for line in _as_text(answer))
        print(_("This was only a check: nothing has been sent to the judges."))
    if not answers:
        complain(_("No logs were found."))
    return FAILED if not answers or any(answer.has_error for answer in answers) else 0


def _answers(paths: list[str], rules: Rules) -> Iterator[Answer]:
    unopened: list[Rejected] = []
    for file in files_under(paths, unopened):
        logs, rejected = read_files([file], rules.layout)
        if not logs:
            yield from (Answer(name, None, [problem]) for name, problem in rejected)
            continue
        # An archive may hold other things beside a log, and they do not make the log any worse.
        skipped = [
            Problem("member_skipped", "warning", None, {"file": name, "cause": explain(problem)})
            for name, problem in rejected
        ]
        for log in logs:
            # A file of several logs cannot be named after each.
            is_joined = sum(other.file == log.file for other in logs) > 1
            checked = check_log(replace(log, file="") if is_joined else log, rules)
            yield Answer(log.file, checked, [*skipped, *checked.problems])
            skipped = []
    yield from (Answer(name, None, [problem]) for name, problem in unopened)


def _as_json(answer: Answer) -> dict[str, object]:
    checked = answer.checked
    entry = checked.claimed if checked else None
    qsos = entry.log.qsos if entry else []
    return {
        "file": answer.file,
        "call": entry and entry.call,
        "category": entry and entry.category,
        "subject": entry and entry.entrant.subject,
        "qsos": len(qsos),
        "unreadable": sum(qso.unreadable for qso in qsos),
        "claimed_score": entry.score if entry else 0,
        "missing": checked.missing if checked else [],
        "problems": [
            {"level": problem.level, "line": problem.line, "message": printable(explain(problem))}
            for problem in answer.problems
        ],
    }


def _as_text(answer: Answer) -> Iterator[str]:
    yield printable(answer.file)
    if answer.checked:
        yield from table(_understood(answer.checked), indent=2)
    levels = {"error": pgettext("level", "Error"), "warning": pgettext("level", "Warning")}
    for problem in answer.problems:
        lead = levels[problem.level]
        if problem.line:
            lead = _("%(level)s, line %(line)d") % {"level": lead, "line": problem.line}
        yield from paragraph(f"{lead}: {explain(problem)}", indent=2, lead="* ")
    yield from paragraph(_outcome(answer), indent=2)
    yield ""


def _understood(checked: Checked) -> Iterator[tuple[str, object]]:
    entry = checked.claimed
    station = (entry.call, entry.category, subject_name(entry.entrant.subject))
    yield pgettext("check", "Station"), ", ".join(filter(None, station))
    if operators := [person.full_name or person.call for person in entry.log.header.operators]:
        yield pgettext("check", "Operators"), ", ".join(filter(None, operators))
    bands = ", ".join(f"{band_name(band)}: {count}" for band, count in checked.qsos_by_band.items())
    yield pgettext("check", "Contacts"), f"{len(entry.lines)} ({bands})" if bands else len(entry.lines)
    if unreadable := sum(qso.unreadable for qso in entry.log.qsos):
        yield pgettext("check", "Unreadable"), unreadable
    yield pgettext("report", "Claimed score"), entry.score


def _outcome(answer: Answer) -> str:
    if answer.checked is None or answer.has_error:
        return _("This cannot be scored until the error is mended.")
    if answer.checked.claimed.log.header.declared.checklog:
        return _("The log can be used as a check log.")
    if answer.checked.missing:
        return _("The log can be scored once the missing details are given.")
    return _("The log can be scored.") if answer.problems else _("No problems were found.")
