"""Warn the judges when a contest's regulation does not fit its logs."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from judging.rules import Rules
from portal.models import Contest, LogVersion, Run
from portal.models.log_files import rules_digest
from portal.queries.desk_text import period_text

# Real contests stay well below both. One entrant's wrong clock or header is for the findings.
MAX_SHARE_OF_LINES = 0.2
MAX_SHARE_OF_LOGS = 0.25
MIN_LINES, MIN_LOGS = 3, 2
NO_CATEGORY = {"no_category", "too_many_operators"}
# Causes that are the sender's or the judges', and say nothing of the regulation.
BY_CHOICE = {"declared_checklog", "late", "needs_details", "ruling"}


class Misfit(NamedTuple):
    text: str
    # The part of the editor that mends it.
    section: str


def misfits(contest: Contest, run: Run | None = None) -> list[Misfit]:
    """By the run, which should be up to date; without one, by what each log claims on its own."""
    if run:
        return misfits_of_result(run.summary["entries"], run.faults, contest.rules)
    versions = LogVersion.objects.filter(
        pk__in=contest.submissions.values("current"), claimed_under=rules_digest(contest.rules)
    )
    faults: Counter[str] = Counter()
    logs: Counter[str] = Counter()
    rows = list(versions.values_list("category", "check_only", "faults"))
    # A guest contest has no logs of its own, and only its own entrants need fit its regulation.
    for claim in contest.guest_claims.filter(
        version__in=contest.log_source.submissions.values("current"),
        claimed_under=rules_digest(contest.rules),
        is_outsider=False,
    ):
        rows.append((claim.figures["category"], claim.figures["check_only"], claim.figures["faults"]))
    for category, check_only, counted in rows:
        faults.update(counted)
        logs.update(all=1, no_category=not category and not check_only)
    return [*_of_logs(logs), *_of_lines(faults, contest.rules)]


def misfits_of_result(
    entries: Iterable[Mapping[str, Any]], faults: Mapping[str, int], rules: Rules
) -> list[Misfit]:
    logs: Counter[str] = Counter()
    for entry in entries:
        reasons = {reason["code"] for reason in entry["reasons"]}
        logs["all"] += 1
        if reasons & NO_CATEGORY and "declared_checklog" not in reasons:
            logs["no_category"] += 1
        elif reasons and not reasons & BY_CHOICE:
            logs["removed"] += 1
    return [*_of_logs(logs), *_of_lines(faults, rules)]


def _of_logs(logs: Counter[str]) -> list[Misfit]:
    sentences = {
        "no_category": Misfit(
            _(
                "Logs that fit none of the regulation's categories, and so are check logs: "
                "%(count)d of %(total)d. Check the categories."
            ),
            "categories",
        ),
        "removed": Misfit(
            _(
                "Logs that the regulation takes out of the standings: %(count)d of %(total)d. "
                "Check its limits on faults."
            ),
            "checking",
        ),
    }
    return [
        misfit._replace(text=misfit.text % {"count": logs[key], "total": logs["all"]})
        for key, misfit in sentences.items()
        if logs[key] >= MIN_LOGS and logs[key] > MAX_SHARE_OF_LOGS * logs["all"]
    ]


def _of_lines(faults: Mapping[str, int], rules: Rules) -> list[Misfit]:
    sentences = {
        "unread": Misfit(
            _("Contacts whose exchange could not be read: %(count)d of %(total)d. Check the exchange."),
            "exchange",
        ),
        "out_of_period": Misfit(
            _("Contacts outside the contest's period (%(period)s): %(count)d of %(total)d. Check the dates."),
            "dates",
        ),
        "out_of_band": Misfit(
            _("Contacts outside the allowed bands and frequencies: %(count)d of %(total)d. Check the bands."),
            "bands",
        ),
        "wrong_mode": Misfit(
            _("Contacts in a mode that the regulation lacks: %(count)d of %(total)d. Check the modes."),
            "bands",
        ),
    }
    known = {"total": faults.get("lines", 0), "period": period_text(rules)}
    return [
        misfit._replace(text=misfit.text % {"count": count, **known})
        for key, misfit in sentences.items()
        if (count := faults.get(key, 0)) >= MIN_LINES and count > MAX_SHARE_OF_LINES * faults["lines"]
    ]
