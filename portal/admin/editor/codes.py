"""What the forms call each code and each fact, in the order in which they offer them."""

from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

Names = dict[str, StrOrPromise]

_MODES: Names = {
    "CW": pgettext_lazy("choice", "CW"),
    "PHONE": pgettext_lazy("choice", "phone of any kind (SSB, FM, AM)"),
    "SSB": pgettext_lazy("choice", "phone (SSB)"),
    "FM": pgettext_lazy("choice", "phone (FM)"),
    "AM": pgettext_lazy("choice", "phone (AM)"),
    "RTTY": pgettext_lazy("choice", "teletype (RTTY)"),
    "DIGI": pgettext_lazy("choice", "digital modes"),
    "SSB/CW": pgettext_lazy("choice", "one station in SSB, the other in CW"),
    "UNSTATED": pgettext_lazy("choice", "mode not stated in the log"),
    "MIXED": pgettext_lazy("choice", "mixed"),
}
_SCOPES: Names = {
    "tour": pgettext_lazy("choice", "tour"),
    "band": pgettext_lazy("choice", "band"),
    "mode": pgettext_lazy("choice", "mode"),
}
_ROUNDINGS: Names = {
    "exact": pgettext_lazy("choice", "not at all"),
    "up": pgettext_lazy("choice", "up"),
    "nearest": pgettext_lazy("choice", "to the nearest, a half up"),
    "down": pgettext_lazy("choice", "down"),
}
_FATES_OF_LOGS: Names = {
    "checklog": pgettext_lazy("choice", "serves as a check log"),
    "judges": pgettext_lazy("choice", "waits for the judges' decision"),
    "refused": pgettext_lazy("choice", "is refused"),
    "scored": pgettext_lazy("choice", "is scored, and the judges are told"),
}
_FLAGS: Names = {
    "exact_frequencies": pgettext_lazy("choice", "a prize winner's log without exact frequencies"),
    "suffix_when_away": pgettext_lazy(
        "choice", "a station in another district without a digit after its call"
    ),
    "whole_sideband": pgettext_lazy("choice", "a sideband inside a forbidden segment"),
    "names_in_russian": pgettext_lazy("choice", "names that are not in full or not in Russian"),
}
_CLAUSES: Names = {
    "late": pgettext_lazy("choice", "a late log"),
    "needs_details": pgettext_lazy("choice", "a log that lacks details"),
    "no_category": pgettext_lazy("choice", "a log that fits no category"),
    "too_many_operators": pgettext_lazy("choice", "too many operators"),
    "failures": pgettext_lazy("choice", "too many contacts lost"),
    "serials": pgettext_lazy("choice", "too many faults in the serials"),
    "eligibility": pgettext_lazy("choice", "who may stand in the standings"),
    "rank_too_low": pgettext_lazy("choice", "too low a rank"),
    "rank_not_stated": pgettext_lazy("choice", "no rank stated"),
    "inexact_frequencies": _FLAGS["exact_frequencies"],
    "away_without_suffix": _FLAGS["suffix_when_away"],
    "sideband_in_forbidden_segment": _FLAGS["whole_sideband"],
    "tie_break": pgettext_lazy("choice", "places where scores are equal"),
    "name_not_in_full": _FLAGS["names_in_russian"],
}
CONTACT_FACTS: Names = {
    "band": pgettext_lazy("fact", "Band"),
    "mode": pgettext_lazy("fact", "Mode"),
    "tour": pgettext_lazy("fact", "Tour"),
    "distance": pgettext_lazy("fact", "Distance, km"),
}
STATION_FACTS: Names = {
    "operators": pgettext_lazy("fact", "operators"),
    "mode": pgettext_lazy("fact", "declared mode"),
    "band": pgettext_lazy("fact", "declared band"),
    "power": pgettext_lazy("fact", "power"),
    "subject": pgettext_lazy("fact", "subject of Russia"),
    "federal_district": pgettext_lazy("fact", "federal district"),
    "category": pgettext_lazy("fact", "category"),
    "table": pgettext_lazy("fact", "standings"),
    "sex": pgettext_lazy("fact", "sex"),
    "age": pgettext_lazy("fact", "age"),
    "call": pgettext_lazy("fact", "call"),
    "country": pgettext_lazy("fact", "country (DXCC)"),
    "continent": pgettext_lazy("fact", "continent"),
    "russian": pgettext_lazy("fact", "is in Russia"),
    "square": pgettext_lazy("fact", "big square"),
    "field": pgettext_lazy("fact", "locator field"),
    "locator": pgettext_lazy("fact", "locator"),
    "overlay": pgettext_lazy("fact", "overlay (CATEGORY-OVERLAY)"),
    "listener": pgettext_lazy("fact", "is a listener"),
    "club": pgettext_lazy("fact", "club"),
    "transmitters": pgettext_lazy("fact", "transmitters"),
    "assisted": pgettext_lazy("fact", "uses spotting help"),
    "station": pgettext_lazy("fact", "kind of station (CATEGORY-STATION)"),
    "time": pgettext_lazy("fact", "declared time (CATEGORY-TIME)"),
    "operator_count": pgettext_lazy("fact", "number of operators"),
    "code": pgettext_lazy("fact", "the text of the CATEGORY line"),
    "licence": pgettext_lazy("fact", "licence class"),
    "has_log": pgettext_lazy("fact", "has sent a log"),
    "wae": pgettext_lazy("fact", "country (DXCC and WAE)"),
    "r150": pgettext_lazy("fact", "territory (Р-150-С)"),
    "cq_zone": pgettext_lazy("fact", "CQ zone"),
    "itu_zone": pgettext_lazy("fact", "ITU zone"),
    "suffix": pgettext_lazy("fact", "what follows the slash (P, MM)"),
    "prefix": pgettext_lazy("fact", "prefix (WPX)"),
    "call_area": pgettext_lazy("fact", "call area"),
    "call_digit": pgettext_lazy("fact", "digit of the call"),
    "call_letters": pgettext_lazy("fact", "letters after the call's digit"),
    "latitude": pgettext_lazy("fact", "latitude, degrees"),
    "longitude": pgettext_lazy("fact", "longitude, degrees"),
}

# By vocabulary.
CODES: dict[str, Names] = {
    "mode": _MODES,
    "contest_mode": _MODES,
    "declared_mode": _MODES,
    "document": {
        # Not translated, which would put the contest's own word in both.
        "reglament": "регламент",
        "polozhenie": "положение",
    },
    "position_source": {
        "exchange": pgettext_lazy("choice", "the locator in the exchange"),
        "header": pgettext_lazy("choice", "the big square in the station's own log"),
    },
    "band_edges": {
        "region-1": pgettext_lazy("choice", "IARU Region 1, which has Russia"),
        "region-2": pgettext_lazy("choice", "IARU Region 2"),
        "region-3": pgettext_lazy("choice", "IARU Region 3"),
        "widest": pgettext_lazy("choice", "the widest of any region"),
    },
    "field_type": {
        "report": pgettext_lazy("choice", "RS(T)"),
        "serial": pgettext_lazy("choice", "serial number"),
        "square": pgettext_lazy("choice", "big square (KO85)"),
        "locator": pgettext_lazy("choice", "locator (KO85TS)"),
        "field": pgettext_lazy("choice", "locator field (KO)"),
        "subject": pgettext_lazy("choice", "subject's code (MA)"),
        "district": pgettext_lazy("choice", "district (MA-01)"),
        "zone": pgettext_lazy("choice", "zone"),
        "age": pgettext_lazy("choice", "age"),
        "number": pgettext_lazy("choice", "a number"),
        "code": pgettext_lazy("choice", "a code from a list"),
        "coordinates": pgettext_lazy("choice", "coordinates (57N85O)"),
        "call": pgettext_lazy("choice", "a call"),
        "word": pgettext_lazy("choice", "any word"),
    },
    "scope": _SCOPES,
    "repeat_scope": _SCOPES,
    "pause_after": {
        "any": pgettext_lazy("choice", "any logged contact"),
        "confirmed": pgettext_lazy("choice", "a confirmed contact"),
    },
    "miscopy": {
        "both": pgettext_lazy("choice", "both stations"),
        "receiver": pgettext_lazy("choice", "the station that miscopied"),
    },
    "multipliers_count": {
        "yes": pgettext_lazy("choice", "yes"),
        "no": pgettext_lazy("choice", "no"),
        "if_copied": pgettext_lazy("choice", "if that value was copied right"),
    },
    "rounding": _ROUNDINGS,
    "contact_rounding": _ROUNDINGS,
    "tie_break": {
        "confirmed_share": pgettext_lazy("choice", "a greater share of confirmed contacts"),
        "more_contacts": pgettext_lazy("choice", "more contacts"),
        "fewer_contacts": pgettext_lazy("choice", "fewer contacts"),
        "more_multipliers": pgettext_lazy("choice", "more multipliers"),
        "earlier_finish": pgettext_lazy("choice", "an earlier last contact"),
    },
    "multiplier_exception": {
        "none": pgettext_lazy("choice", "may not be worked"),
        "any_band": pgettext_lazy("choice", "may be worked on any band"),
        "one_band": pgettext_lazy("choice", "may be worked on one other band"),
    },
    "prize": {
        "title": pgettext_lazy("choice", "title (first place only)"),
        "medal": pgettext_lazy("choice", "medal"),
        "diploma": pgettext_lazy("choice", "diploma"),
        "honour": pgettext_lazy("choice", "certificate of honour"),
        "certificate": pgettext_lazy("choice", "certificate of participation"),
    },
    "late_logs": _FATES_OF_LOGS,
    "missing_details": _FATES_OF_LOGS,
    "log_format": {
        "cabrillo": pgettext_lazy("choice", "ЕРМАК or Cabrillo"),
        "edi": pgettext_lazy("choice", "EDI, a file for each band"),
    },
    "demand": {
        "location": pgettext_lazy("choice", "the subject"),
        "locator": pgettext_lazy("choice", "the locator"),
        "names": pgettext_lazy("choice", "the operators' full names"),
        "birth_dates": pgettext_lazy("choice", "dates of birth"),
        "ranks": pgettext_lazy("choice", "sport ranks"),
        "address": pgettext_lazy("choice", "a postal address"),
        "equipment": pgettext_lazy("choice", "the equipment"),
    },
    "flag": _FLAGS,
    "clause": _CLAUSES,
    "continent": {
        "EU": pgettext_lazy("choice", "Europe"),
        "AS": pgettext_lazy("choice", "Asia"),
        "AF": pgettext_lazy("choice", "Africa"),
        "NA": pgettext_lazy("choice", "North America"),
        "SA": pgettext_lazy("choice", "South America"),
        "OC": pgettext_lazy("choice", "Oceania"),
        "AN": pgettext_lazy("choice", "Antarctica"),
    },
    "operators": {
        "single": pgettext_lazy("choice", "one operator"),
        "multi": pgettext_lazy("choice", "several operators"),
    },
    "power": {
        "HIGH": pgettext_lazy("choice", "high (HIGH)"),
        "LOW": pgettext_lazy("choice", "low (LOW)"),
        "QRP": pgettext_lazy("choice", "QRP"),
    },
    "transmitters": {
        "ONE": pgettext_lazy("choice", "one"),
        "TWO": pgettext_lazy("choice", "two"),
        "LIMITED": pgettext_lazy("choice", "a limited number"),
        "UNLIMITED": pgettext_lazy("choice", "any number"),
    },
    "sex": {
        "male": pgettext_lazy("choice", "men"),
        "female": pgettext_lazy("choice", "women"),
    },
    "declared_band": {
        "ALL": pgettext_lazy("choice", "all bands"),
    },
}
