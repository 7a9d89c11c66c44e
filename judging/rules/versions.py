"""The versions of all that a result depends on besides logs, settings and rulings."""

from collections.abc import Mapping
from importlib.metadata import version

from judging import reference
from judging.rules import Rules

# The edition of the method of judging. It rises when a correction changes results; 1.0 recorded none.
METHOD = "2"


def versions(rules: Rules) -> dict[str, str]:
    found = {
        "wsem": version("wsem"),
        "method": METHOD,
        "maidenhead": version("maidenhead"),
        **reference.versions(),
    }
    return found | ({"countries": rules.countries.version} if rules.uses_countries else {})


def is_from_1_0(recorded: Mapping[str, str]) -> bool:
    return "method" not in recorded


def as_judged(rules: Rules, recorded: Mapping[str, str]) -> Rules:
    """Set new rules back to the method of the run or bundle that recorded these versions."""
    if is_from_1_0(recorded):
        rules.as_in_1_0, rules.pause_after, rules.missing_details = True, "confirmed", "checklog"
    return rules
