"""The traits that a sender declares, as a form asks for them."""

from portal.common.language import gettext, gettext_noop

NAMES = {
    "power": gettext_noop("Transmitter power"),
    "transmitters": gettext_noop("Number of transmitters"),
    "assisted": gettext_noop("Use of a cluster or skimmer"),
    "station": gettext_noop("Kind of station"),
    "overlay": gettext_noop("Additional group"),
    "time": gettext_noop("Operating time"),
    "sex": gettext_noop("The operator is"),
}
ANSWERS = {
    ("power", "HIGH"): gettext_noop("high (HIGH)"),
    ("power", "LOW"): gettext_noop("low (LOW)"),
    ("transmitters", "ONE"): gettext_noop("one (ONE)"),
    ("transmitters", "TWO"): gettext_noop("two (TWO)"),
    ("transmitters", "LIMITED"): gettext_noop("limited (LIMITED)"),
    ("transmitters", "UNLIMITED"): gettext_noop("unlimited (UNLIMITED)"),
    ("assisted", "ASSISTED"): gettext_noop("used (ASSISTED)"),
    ("assisted", "NON-ASSISTED"): gettext_noop("not used (NON-ASSISTED)"),
    ("sex", "male"): gettext_noop("a man or boy"),
    ("sex", "female"): gettext_noop("a woman or girl"),
}


def trait_name(trait: str) -> str:
    return gettext(NAMES[trait])


def answer_name(trait: str, answer: str) -> str:
    """A regulation's own word, such as ROOKIE, stays as it is."""
    return gettext(ANSWERS[trait, answer]) if (trait, answer) in ANSWERS else answer
