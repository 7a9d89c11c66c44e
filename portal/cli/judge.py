"""wsem judge: a whole contest from files, with no database."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judging.core.log import Intake, Log
from judging.core.problems import Rejected
from judging.core.results import Judgement
from judging.engine.band_files import join_by_call
from judging.findings import Finding, find
from judging.findings.demands import unmet_demands
from judging.judge import judge
from judging.output.report import reports
from judging.output.results_json import line_results, results_json
from judging.output.summary import Summary, summarise
from judging.readers import read_files
from judging.rules import Rules
from portal.cli.options import BadArgument, files_under
from portal.cli.terminal import FAILED, add_rules_arguments, complain, load_rules, needs_ascii_json, run
from portal.common.language import gettext as _
from portal.words.plain import printable
from portal.words.problems import explain
from portal.words.report_text import report_text
from portal.words.results import pick
from portal.words.results_text import results_text


def main(arguments: list[str]) -> int:
    parser = ArgumentParser("wsem judge", description=_("Cross-check and score the logs of one contest."))
    add_rules_arguments(parser)
    parser.add_argument("paths", metavar="PATH", nargs="+", help=_("a log, a folder or an archive"))
    parser.add_argument("--json", action="store_true", help=_("print JSON in place of text"))
    parser.add_argument(
        "--out",
        metavar="DIR",
        type=Path,
        help=_("also write the results and every entrant's check report there"),
    )
    return run(_judge, parser, arguments)


def _judge(options: Namespace) -> int:
    rules = load_rules(options)
    unopened: list[Rejected] = []
    logs, refused = read_files(files_under(options.paths, unopened), rules.layout)
    judgement = _judged(logs, rules)
    judgement.rejected = sorted([*unopened, *refused, *judgement.rejected], key=lambda file: file.file)
    findings = find(judgement, rules)
    summary = summarise(judgement, rules)
    title = f"{pick(rules.title)}, {rules.start:%Y-%m-%d}"

    text = ""
    if options.out or not options.json:
        text = results_text(title, summary, judgement.rejected, findings)
    if options.out and logs:
        _write_folder(options.out, title, text, summary, judgement, findings, rules)
    sys.stdout.writelines(_json(summary, judgement, findings, needs_ascii_json()) if options.json else [text])
    if not logs:
        complain(_("No logs were found."))
    return 0 if logs else FAILED


def _judged(logs: list[Log], rules: Rules) -> Judgement:
    if rules.missing_details == "scored" or rules.as_in_1_0:
        return judge(rules, logs)
    logs, replaced = join_by_call(logs, rules)
    lacking = [unmet_demands(log, rules) and not log.header.declared.checklog for log in logs]
    logs = [
        replace(log, intake=Intake.NEEDS_DETAILS) if lacks else log
        for log, lacks in zip(logs, lacking, strict=True)
    ]
    judgement = judge(rules, logs)
    judgement.rejected += replaced
    return judgement


def _json(
    summary: Summary, judgement: Judgement, findings: list[Finding], ensure_ascii: bool = False
) -> Iterator[str]:
    rejected = [{"file": file, "reason": printable(explain(problem))} for file, problem in judgement.rejected]
    lines = map(line_results, judgement.entries)
    found = [{"kind": finding.code, "call": finding.call} for finding in findings]
    return results_json(summary, lines, {"rejected": rejected, "findings": found}, ensure_ascii=ensure_ascii)


def _write_folder(
    folder: Path,
    title: str,
    text: str,
    summary: Summary,
    judgement: Judgement,
    findings: list[Finding],
    rules: Rules,
) -> None:
    try:
        (folder / "reports").mkdir(parents=True, exist_ok=True)
        (folder / "results.txt").write_text(text, "utf-8")
        with (folder / "results.json").open("w", encoding="utf-8") as file:
            file.writelines(_json(summary, judgement, findings))
        for (entry, report), figures in zip(reports(judgement, rules), summary["entries"], strict=True):
            path = folder / "reports" / f"{entry.call.replace('/', '_')}.txt"
            path.write_text(report_text(title, figures, report, tables=rules.tables), "utf-8")
    except OSError as fault:
        message = _("Cannot write to %(path)s: %(cause)s.")
        raise BadArgument(message % {"path": fault.filename or folder, "cause": fault.strerror}) from None
