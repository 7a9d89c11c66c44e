"""The codes that a definition may use for each kind of key."""

from collections.abc import Iterable

from judging.core.bands import BANDS, Emission
from judging.core.declarations import GUESTS, Demand, Prize
from judging.core.lines import CROSS_CHECK_FAILURES, Verdict
from judging.core.log import RANKS
from judging.core.numbers import ROUNDINGS
from judging.reference.countries import Countries
from judging.reference.subjects import DISTRICTS, SUBJECTS
from judging.rules.model import Regulation

# The emissions that each mode of a definition stands for.
MODES = {
    "CW": (Emission.CW,),
    "SSB": (Emission.SSB,),
    "FM": (Emission.FM,),
    "AM": (Emission.AM,),
    "PHONE": (Emission.SSB, Emission.FM, Emission.AM),
    "RTTY": (Emission.RTTY,),
    "DIGI": (Emission.DIGITAL,),
    # As EDI allows: one station in each, and not stated.
    "SSB/CW": (Emission.CROSS,),
    "UNSTATED": (Emission.UNKNOWN,),
}
MODE_NAMES = {emissions[0]: name for name, emissions in MODES.items() if len(emissions) == 1}
# Cabrillo's CATEGORY-MODE, and the same in `Declared`.
DECLARED_MODES = {"CW": "CW", "SSB": "PH", "RTTY": "RY", "DIGI": "DG", "MIXED": "MIXED"}
REGIONS = {"region-1": 1, "region-2": 2, "region-3": 3, "widest": 0}
LOCATOR_TYPES = {"field": 2, "square": 4, "locator": 6}
# The verdicts that may still give points.
CREDITABLE = CROSS_CHECK_FAILURES | {Verdict.NO_LOG}
# What a regulation may have put before the judges.
FLAGS = ("exact_frequencies", "suffix_when_away", "whole_sideband", "names_in_russian")
# Besides the verdicts, these may cite a clause.
REASONS = (
    *("late", "needs_details", "no_category", "too_many_operators", "failures", "serials", "eligibility"),
    *("rank_too_low", "rank_not_stated", "away_without_suffix", "inexact_frequencies", "name_not_in_full"),
    *("sideband_in_forbidden_segment", "tie_break"),
)
LISTS_OF_COUNTRIES = {"country": "dxcc", "wae": "wae", "r150": "r150"}

_VERDICTS = tuple(verdict.value for verdict in Verdict if verdict is not Verdict.OK)
FIXED: dict[str, tuple[str, ...]] = {
    "band": tuple(BANDS),
    "mode": tuple(MODES),
    "document": ("reglament", "polozhenie"),
    "band_edges": tuple(REGIONS),
    "field_type": (
        *("report", "serial", "number", "age", "code", "subject", "district", "zone"),
        *(*LOCATOR_TYPES, "coordinates", "call", "word"),
    ),
    "scope": ("tour", "band", "mode"),
    "pause_after": ("any", "confirmed"),
    "miscopy": ("both", "receiver"),
    "verdict": _VERDICTS,
    "example_verdict": (Verdict.OK.value, *_VERDICTS),
    "multipliers_count": ("yes", "no", "if_copied"),
    "position_source": ("exchange", "header"),
    "rounding": tuple(ROUNDINGS),
    "contact_rounding": ("exact", *ROUNDINGS),
    "tie_break": ("confirmed_share", "more_contacts", "fewer_contacts", "more_multipliers", "earlier_finish"),
    "multiplier_exception": ("none", "any_band", "one_band"),
    "prize": tuple(prize.value for prize in Prize),
    "late_logs": ("checklog", "judges", "refused"),
    "log_format": ("cabrillo", "edi"),
    "demand": tuple(demand.value for demand in Demand),
    "missing_details": ("scored", "checklog"),
    "rank": RANKS,
    "flag": FLAGS,
    "clause": (*_VERDICTS, *REASONS),
    "subject": tuple(SUBJECTS),
    # The values of facts.
    "federal_district": tuple(DISTRICTS),
    "continent": ("EU", "AS", "AF", "NA", "SA", "OC", "AN"),
    "operators": ("single", "multi"),
    "declared_mode": tuple(DECLARED_MODES),
    "power": ("HIGH", "LOW", "QRP"),
    "transmitters": ("ONE", "TWO", "LIMITED", "UNLIMITED"),
    "sex": ("male", "female"),
}
# Other usual spellings.
SYNONYMS = {
    "mode": {"ph": "PHONE", "ry": "RTTY", "dg": "DIGI"},
    "declared_mode": {"ph": "SSB", "phone": "SSB", "mix": "MIXED"},
    "operators": {"single-op": "single", "multi-op": "multi"},
    "field_type": {"rst": "report"},
}
# Of countries that cty.dat calls otherwise.
USUAL_NAMES = {"usa": "United States of America", "germany": "Fed. Rep. of Germany"}


def choices(vocabulary: str, regulation: Regulation | None = None) -> tuple[str, ...]:
    """Those that depend on a regulation (its categories, its facts, its bands) are empty without one."""
    if vocabulary in FIXED:
        return FIXED[vocabulary]
    if vocabulary in LISTS_OF_COUNTRIES:
        files = (regulation.country_file, regulation.r150_table) if regulation else ()
        return tuple(Countries(*files).names(LISTS_OF_COUNTRIES[vocabulary]))
    return _own_choices(vocabulary, regulation) if regulation else ()


def _own_choices(vocabulary: str, regulation: Regulation) -> tuple[str, ...]:
    # It imports this module for the values of its facts.
    from judging.rules.facts import facts_for

    match vocabulary:
        case "category":
            return tuple(category.code for category in regulation.categories)
        case "table":
            return tuple(dict.fromkeys((*(table.code for table in regulation.tables), GUESTS.code)))
        case "list":
            return tuple(each.name for each in regulation.lists)
        case "contest_band":
            return regulation.bands
        case "declared_band":
            return ("ALL", *regulation.bands)
        case "contest_mode":
            allowed = emissions_of(regulation.modes)
            return tuple(name for name, emissions in MODES.items() if not allowed.isdisjoint(emissions))
    facts = facts_for("contact", regulation)
    match vocabulary:
        case "fact":
            return tuple(name for name, fact in facts.items() if fact.kind != "flag")
        case "numeric_fact":
            return tuple(name for name, fact in facts.items() if fact.kind == "number")
        case "repeat_scope":
            return (*FIXED["scope"], *(name for name in facts if name.startswith(("sent_", "received_"))))
    raise KeyError(vocabulary)


def spelled(code: str, vocabulary: str, options: Iterable[str]) -> str | None:
    """The option that a code names, in whatever case it is written."""
    lower = code.strip().lower()
    lower = SYNONYMS.get(vocabulary.removeprefix("contest_"), {}).get(lower, lower).lower()
    return next((option for option in options if option.lower() == lower), None)


def emissions_of(modes: Iterable[str]) -> frozenset[Emission]:
    return frozenset(emission for mode in modes for emission in MODES[mode])
