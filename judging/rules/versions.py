"""The versions of all that a result depends on besides logs, settings and rulings."""

from importlib.metadata import version

from judging import reference
from judging.rules import Rules


def versions(rules: Rules) -> dict[str, str]:
    found = {"wsem": version("wsem"), "maidenhead": version("maidenhead"), **reference.versions()}
    return found | ({"countries": rules.countries.version} if rules.uses_countries else {})
