"""A contest's active rules in prose, from its regulation and its settings."""

from typing import Any

from judging.rules import Rules
from judging.rules.settings import Choice, Document, Flag, Moment, Setting, Subjects
from portal.common.language import gettext as _
from portal.common.language import pgettext
from portal.words.prose import logs, on_air, scoring, standings
from portal.words.prose.conditions import shortened
from portal.words.results import pick, subject_name

# The paragraphs below state these.
IN_PROSE = (
    "start",
    "deadline",
    "closes",
    "late_logs",
    "missing_details",
    "protest_days",
    "tolerance",
    "miscopy",
    "compare_reports",
    "compare_modes",
)


def describe_rules(rules: Rules) -> list[str]:
    """Paragraphs. What a module does in code of its own, it describes itself."""
    paragraphs = [
        on_air.periods(rules),
        on_air.frequencies(rules),
        on_air.exchange(rules),
        on_air.repeats(rules),
        standings.categories(rules),
        on_air.limits(rules),
        [*on_air.cross_check(rules), *scoring.outcomes(rules)],
        scoring.points(rules),
        scoring.gains(rules),
        scoring.listeners(rules),
        scoring.score(rules),
        scoring.disqualification(rules),
        *([pick(text)] for text in rules.describe()),
        standings.tables(rules),
        standings.further_awards(rules),
        standings.teams(rules),
        logs.contents(rules),
        logs.flags(rules),
        logs.deadlines(rules),
        *(
            [_("The list “%(name)s”: %(values)s.") % {"name": each.name, "values": shortened(each.values)}]
            for each in rules.regulation.lists
        ),
        *(
            [f"{pick(setting.label)}: {setting_text(setting, rules)}."]
            for name, setting in rules.settings().items()
            if name not in IN_PROSE
        ),
    ]
    return [text for sentences in paragraphs if (text := " ".join(sentences))]


def setting_text(setting: Setting[Any], rules: Rules) -> str:
    """The setting's active value."""
    value = getattr(rules, setting.name)
    match setting:
        case Choice():
            return pick(setting.options[value])
        case Flag():
            return pgettext("setting", "yes") if value else pgettext("setting", "no")
        case Subjects():
            return ", ".join(map(subject_name, sorted(value)))
        case Moment():
            return f"{value:%Y-%m-%d %H:%M}" if value else pgettext("setting", "not set")
        case Document():
            return (
                pgettext("setting", "supplied by the organiser")
                if value
                else pgettext("setting", "none, the built-in one is used")
            )
    return setting.format(value)
