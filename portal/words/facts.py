"""The names of what a regulation tests and counts, and of their values."""

from judging.core.text import Text
from judging.reference.countries import country_name_ru
from judging.reference.subjects import DISTRICTS
from portal.common.language import pgettext
from portal.words.results import band_name, pick, subject_name


def fact_name(name: str) -> str:
    """Of a fact without its side, or of a field of the exchange. One of a regulation's own goes by its name."""
    return {
        "band": pgettext("fact in a sentence", "band"),
        "mode": pgettext("fact in a sentence", "mode"),
        "tour": pgettext("fact in a sentence", "tour"),
        "distance": pgettext("fact in a sentence", "distance in km"),
        "country": pgettext("fact in a sentence", "DXCC country"),
        "wae": pgettext("fact in a sentence", "DXCC or WAE country"),
        "r150": pgettext("fact in a sentence", "Р-150-С country"),
        "continent": pgettext("fact in a sentence", "continent"),
        "subject": pgettext("fact in a sentence", "subject"),
        "federal_district": pgettext("fact in a sentence", "federal district"),
        "cq_zone": pgettext("fact in a sentence", "CQ zone"),
        "itu_zone": pgettext("fact in a sentence", "ITU zone"),
        "call": pgettext("fact in a sentence", "callsign"),
        "suffix": pgettext("fact in a sentence", "suffix after the slash"),
        "prefix": pgettext("fact in a sentence", "WPX prefix"),
        "call_area": pgettext("fact in a sentence", "call area"),
        "call_digit": pgettext("fact in a sentence", "callsign's digit"),
        "call_letters": pgettext("fact in a sentence", "callsign's ending"),
        "operators": pgettext("fact in a sentence", "crew"),
        "power": pgettext("fact in a sentence", "power"),
        "transmitters": pgettext("fact in a sentence", "number of transmitters"),
        "station": "CATEGORY-STATION",
        "overlay": "CATEGORY-OVERLAY",
        "time": "CATEGORY-TIME",
        "age": pgettext("fact in a sentence", "age"),
        "sex": pgettext("fact in a sentence", "sex"),
        "operator_count": pgettext("fact in a sentence", "number of operators"),
        "licence": pgettext("fact in a sentence", "licence category"),
        "code": pgettext("fact in a sentence", "code"),
        "club": pgettext("fact in a sentence", "club"),
        "category": pgettext("fact in a sentence", "category"),
        "table": pgettext("fact in a sentence", "table"),
        "locator": pgettext("fact in a sentence", "six-character locator"),
        "square": pgettext("fact in a sentence", "big square"),
        "field": pgettext("fact in a sentence", "locator field"),
        "latitude": pgettext("fact in a sentence", "latitude"),
        "longitude": pgettext("fact in a sentence", "longitude"),
        "report": "RS(T)",
        "serial": pgettext("fact in a sentence", "serial number"),
        "number": pgettext("fact in a sentence", "number"),
        "district": pgettext("fact in a sentence", "RDA district"),
        "region": pgettext("fact in a sentence", "RDA district or big square"),
        "zone": pgettext("fact in a sentence", "zone"),
        "coordinates": pgettext("fact in a sentence", "position in degrees"),
        "word": pgettext("fact in a sentence", "word"),
        "exchange": pgettext("fact in a sentence", "value"),
    }.get(name, name)


def value_name(fact: str, value: str) -> str:
    """Takes the fact without its side."""
    match fact:
        case "band":
            return pgettext("value", "all bands") if value.upper() == "ALL" else band_name(value.lower())
        case "subject":
            return subject_name(value.upper())
        case "federal_district" if district := DISTRICTS.get(value.upper()):
            return pick(Text(district.name_en.removesuffix(" Federal District"), district.short_ru))
        case "country" | "wae" | "r150":
            return pick(Text(value, country_name_ru(value)))
        case "continent" | "operators" | "power" | "transmitters" | "sex" | "mode":
            return _codes().get(value.upper(), value)
    return value


def _codes() -> dict[str, str]:
    return {
        "EU": pgettext("value", "Europe"),
        "AS": pgettext("value", "Asia"),
        "AF": pgettext("value", "Africa"),
        "NA": pgettext("value", "North America"),
        "SA": pgettext("value", "South America"),
        "OC": pgettext("value", "Oceania"),
        "AN": pgettext("value", "Antarctica"),
        "SINGLE": pgettext("value", "one operator"),
        "MULTI": pgettext("value", "several operators"),
        "HIGH": pgettext("value", "high"),
        "LOW": pgettext("value", "low"),
        "ONE": "1",
        "TWO": "2",
        "LIMITED": pgettext("value", "limited"),
        "UNLIMITED": pgettext("value", "unlimited"),
        "MALE": pgettext("value", "male"),
        "FEMALE": pgettext("value", "female"),
        "MIXED": pgettext("value", "mixed"),
        "PHONE": pgettext("value", "phone"),
    }
