"""A Problem as a sentence: what is wrong, and how to mend it."""

from judging.core.problems import Params, Problem
from portal.common.language import gettext as _
from portal.common.language import gettext_noop, ngettext
from portal.words import checking, definitions, reading
from portal.words.results import (
    band_name,
    clues_text,
    demand_name,
    reason_text,
    subject_name,
    unknown_code,
    with_clause,
)
from portal.words.rulings import field_name

OTHERS: dict[str, str] = {
    "setting_unknown": gettext_noop("These rules have no setting “%(key)s”. They have: %(options)s."),
    "setting_number": gettext_noop(
        "The setting %(key)s takes a whole number from %(low)s to %(high)s, not “%(value)s”."
    ),
    "setting_choice": gettext_noop("The setting %(key)s cannot be “%(value)s”. Choose from: %(options)s."),
    "setting_time": gettext_noop(
        "The setting %(key)s takes a date and time in UTC, such as 2026-04-25T16:00, not “%(value)s”."
    ),
    "setting_subject": gettext_noop(
        "The setting %(key)s takes subjects' codes, such as SP,LO; “%(value)s” is not one."
    ),
    "setting_square": gettext_noop("The setting %(key)s takes a big square, such as KO59, not “%(value)s”."),
    "setting_document": gettext_noop("The file for the setting %(key)s cannot be used: %(cause)s."),
    "setting_before_deadline": gettext_noop(
        "The setting %(key)s cannot be earlier than the deadline for logs."
    ),
    "rules_unknown": gettext_noop("There are no rules “%(name)s”. Choose from: %(options)s."),
    "rules_broken": gettext_noop("The rule module %(name)s cannot be loaded: %(cause)s"),
    "rules_unopened": gettext_noop("The definition %(name)s cannot be opened: %(cause)s."),
    "rules_absent": gettext_noop("%(name)s defines no class that derives from Rules."),
    "rules_incomplete": gettext_noop("The rule module %(name)s does not declare: %(missing)s."),
    # Files that take no part in judging.
    "superseded": gettext_noop(
        "Another file holds a log of %(call)s too, and is judged in place of this one: %(by)s."
    ),
    "superseded_by_fewer": gettext_noop(
        "Another file holds a log of %(call)s too, and is judged in place of this one: %(by)s. It "
        "has fewer contacts: %(after)s against %(before)s. To have this one judged, leave that "
        "file out."
    ),
    "band_superseded": gettext_noop(
        "Its contacts on %(bands)s are replaced by those in %(by)s. Its other bands are judged."
    ),
    "waiting": gettext_noop("The log of %(call)s came late and waits for the judges' decision."),
    "member_skipped": gettext_noop("%(file)s was skipped. %(cause)s"),
    "file_unreadable": gettext_noop("The file cannot be opened: %(cause)s."),
    # Bundles.
    "not_a_bundle": gettext_noop(
        "This is not a bundle, or it was cut short. Download bundle.zip from the results page again, "
        "and do not unpack it."
    ),
    "bundle_damaged": gettext_noop("The bundle is damaged in %(part)s (%(cause)s). Download it again."),
    "bundle_newer": gettext_noop(
        "The bundle is in format %(format)s, and this wsem knows formats up to %(known)s. Update wsem."
    ),
    "bundle_too_large": gettext_noop(
        "The bundle, or what it unpacks to, is larger than the limit of %(limit)s MB."
    ),
    "bundle_too_many_files": gettext_noop("The bundle holds more files than the limit of %(limit)s."),
}
SENTENCES = reading.SENTENCES | checking.SENTENCES | definitions.SENTENCES | OTHERS


def explain(problem: Problem) -> str:
    """Without the problem's own line number, which the caller shows beside it."""
    params = problem.params
    try:
        text = _(SENTENCES[problem.code]) % _in_words(params)
    except KeyError:
        text = unknown_code(problem.code, params)
    else:
        first, stop, rest = text.partition(". ")
        text = f"{with_clause(first + stop.strip(), str(params.get('clause', '')))} {rest}".rstrip()
    if more := int(params.get("more", 0)):
        likewise = ngettext(
            "Likewise in %(count)d more line: %(lines)s.",
            "Likewise in %(count)d more lines: %(lines)s.",
            more,
        )
        text += " " + likewise % {"count": more, "lines": params["lines"]}
    return text


def _in_words(params: Params) -> Params:
    # A log that was only read, not checked, knows no contest's date.
    words = {"day": "2026-04-25", "edi_day": "260425", **params}
    if "band" in params:
        words["band"] = band_name(str(params["band"]))
    if "bands" in params:
        words["bands"] = ", ".join(map(band_name, str(params["bands"]).split()))
    if "exchange_field" in params:
        words["exchange_field"] = field_name(str(params["exchange_field"]))
    if "subject" in params:
        words["subject"] = subject_name(str(params["subject"]))
    if "clues" in params:
        words["clues"] = clues_text(str(params["clues"]))
    if "demands" in params:
        words["demands"] = ", ".join(map(demand_name, str(params["demands"]).split()))
    if "hours" in params:
        hours = int(params["hours"])
        words["zone"], words["shift"] = (f"{value:+d}".replace("-", "−") for value in (hours, -hours))
    if "reason" in params:
        figures = {key: value for key, value in params.items() if key != "reason"}
        words["reason"] = reason_text({"code": str(params["reason"]), "params": figures, "clause": ""})
    return words
