"""The names of what a regulation tests and counts, and of their values."""

from judging.core.text import Text
from judging.reference.countries import country_name_ru
from judging.reference.subjects import DISTRICTS
from portal.common.language import pgettext
from portal.words.results import band_name, pick, subject_name


def fact_name(name: str) -> str:
    """Of a fact without its side, or of a field of the exchange. One of a regulation's own goes by its name."""
    return {
        "band": pgettext("fact", "band"),
        "mode": pgettext("fact", "mode"),
        "tour": pgettext("fact", "tour"),
        "distance": pgettext("fact", "distance in km"),
        "country": pgettext("fact", "DXCC country"),
        "wae": pgettext("fact", "DXCC or WAE country"),
        "r150": pgettext("fact", "Р-150-С country"),
        "continent": pgettext("fact", "continent"),
        "subject": pgettext("fact", "subject"),
        "federal_district": pgettext("fact", "federal district"),
        "cq_zone": pgettext("fact", "CQ zone"),
        "itu_zone": pgettext("fact", "ITU zone"),
        "call": pgettext("fact", "callsign"),
        "suffix": pgettext("fact", "suffix after the slash"),
        "prefix": pgettext("fact", "WPX prefix"),
        "call_area": pgettext("fact", "call area"),
        "call_digit": pgettext("fact", "callsign's digit"),
        "call_letters": pgettext("fact", "callsign's ending"),
        "operators": pgettext("fact", "crew"),
        "power": pgettext("fact", "power"),
        "transmitters": pgettext("fact", "number of transmitters"),
        "station": "CATEGORY-STATION",
        "overlay": "CATEGORY-OVERLAY",
        "time": "CATEGORY-TIME",
        "age": pgettext("fact", "age"),
        "sex": pgettext("fact", "sex"),
        "operator_count": pgettext("fact", "number of operators"),
        "licence": pgettext("fact", "licence category"),
        "code": pgettext("fact", "code"),
        "club": pgettext("fact", "club"),
        "category": pgettext("fact", "category"),
        "table": pgettext("fact", "table"),
        "locator": pgettext("fact", "six-character locator"),
        "square": pgettext("fact", "big square"),
        "field": pgettext("fact", "locator field"),
        "latitude": pgettext("fact", "latitude"),
        "longitude": pgettext("fact", "longitude"),
        "report": "RS(T)",
        "serial": pgettext("fact", "serial number"),
        "number": pgettext("fact", "number"),
        "district": pgettext("fact", "RDA district"),
        "region": pgettext("fact", "RDA district or big square"),
        "zone": pgettext("fact", "zone"),
        "coordinates": pgettext("fact", "position in degrees"),
        "word": pgettext("fact", "word"),
        "exchange": pgettext("fact", "value"),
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
