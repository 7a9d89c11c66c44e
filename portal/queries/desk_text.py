"""Words for the judges' desk: stages, settings, runs."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.rules.settings import Choice, Flag, Moment, Setting, Subjects
from portal.models import Release, Run, Stage
from portal.words.dates import moment_text, time_text
from portal.words.results import pick, subject_name


def period_text(rules: Rules) -> str:
    if rules.start.date() != rules.ends.date():
        return f"{time_text(rules.start)} – {moment_text(rules.ends)}"
    return f"{time_text(rules.start)}–{rules.ends:%H:%M} UTC"


def stage_name(stage: Stage) -> str:
    return {
        Stage.UPCOMING: pgettext("desk stage", "Preparation"),
        Stage.ON_AIR: pgettext("desk stage", "On the air"),
        Stage.RECEIVING: pgettext("desk stage", "Receiving logs"),
        Stage.JUDGING: pgettext("desk stage", "Judging"),
        Stage.PRELIMINARY: pgettext("desk stage", "Preliminary results"),
        Stage.FINAL: pgettext("desk stage", "Final results"),
    }[stage]


def release_name(release: Release) -> str:
    if release.is_final:
        return _("Final results, release %(number)d") % {"number": release.number}
    return _("Preliminary results, release %(number)d") % {"number": release.number}


def setting_text(setting: Setting[Any] | None, text: str) -> str:
    """A stored value as a judge reads it. One that the setting no longer offers is shown as it is."""
    if not text:
        return "—"
    if isinstance(setting, Flag):
        return pgettext("setting", "yes") if text == "yes" else pgettext("setting", "no")
    if isinstance(setting, Choice) and text in setting.options:
        return pick(setting.options[text])
    if isinstance(setting, Moment):
        return moment_text(setting.parse(text))
    if isinstance(setting, Subjects):
        return ", ".join(subject_name(code) if code in SUBJECTS else code for code in text.split(","))
    return text


def run_state(run: Run) -> str:
    if run.state == Run.State.RUNNING:
        return {
            "checking": _("Cross-checking the logs"),
            "reporting": _("Writing the check reports"),
        }.get(run.step, _("Reading the logs"))
    return {
        Run.State.QUEUED.value: pgettext("run", "Waiting in the queue"),
        Run.State.DONE.value: pgettext("run", "Done"),
        Run.State.FAILED.value: pgettext("run", "Failed"),
    }[run.state]


def failure_text(run: Run) -> str:
    failure = run.failure or {}
    sentence = {
        "run_log_unreadable": _(
            "The stored log of %(call)s can no longer be read (%(cause)s). Import a mended copy and judge again."
        ),
        "run_abandoned": _(
            "The worker stopped in mid-run every time (attempts: %(attempts)s). "
            "It may lack memory: tell the portal's administrator."
        ),
        "run_crashed": _(
            "Judging stopped on a fault in the program or the rule module. "
            "Pass this to the portal's administrator: %(cause)s"
        ),
    }.get(failure.get("code", ""))
    return sentence % failure["params"] if sentence else str(failure.get("code", ""))


def stale_text(causes: Sequence[str]) -> str:
    names = {
        "logs": pgettext("changed", "logs"),
        "rulings": pgettext("changed", "rulings"),
        "settings": pgettext("changed", "settings"),
        "software": pgettext("changed", "the program's version"),
    }
    return _("Changed since the last run: %(what)s.") % {"what": ", ".join(names[cause] for cause in causes)}
