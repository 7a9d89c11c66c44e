"""What a condition may test and a multiplier may count: the facts of a contact and of its two stations."""

from functools import lru_cache
from typing import NamedTuple

from judging.rules.fields import NUMERIC_TYPES, name_of, typed_parts
from judging.rules.model import ExchangeField, Regulation


class Fact(NamedTuple):
    # "code" (of a vocabulary), "text", "number", "range" (a number that can only be tested) or "flag".
    kind: str
    vocabulary: str = ""
    # Of a text in Latin letters, for which a Cyrillic look-alike may stand: "word", "call", or a locator's type.
    form: str = ""


TEXT, NUMBER, FLAG = Fact("text"), Fact("number"), Fact("flag")
CODE, CALL = Fact("text", form="word"), Fact("text", form="call")
LOCATORS = {name: Fact("text", form=name) for name in ("locator", "square", "field")}

OF_CONTACT = {
    "band": Fact("code", "contest_band"),
    "mode": Fact("code", "contest_mode"),
    "tour": NUMBER,
    # Kilometres.
    "distance": Fact("range"),
}
# Known of any station, with or without a log.
OF_CALL = {
    "country": Fact("code", "country"),
    "continent": Fact("code", "continent"),
    "subject": Fact("code", "subject"),
    "federal_district": Fact("code", "federal_district"),
    "russian": FLAG,
    "wae": Fact("code", "wae"),
    "r150": Fact("code", "r150"),
    "cq_zone": NUMBER,
    "itu_zone": NUMBER,
    "call": CALL,
    "suffix": CODE,
    "prefix": CODE,
    "call_area": CODE,
    "call_digit": NUMBER,
    "call_letters": CODE,
}
OF_HEADER = {
    "operators": Fact("code", "operators"),
    "mode": Fact("code", "declared_mode"),
    "power": Fact("code", "power"),
    "band": Fact("code", "declared_band"),
    "transmitters": Fact("code", "transmitters"),
    "assisted": FLAG,
    "station": TEXT,
    "overlay": TEXT,
    "time": TEXT,
    "age": Fact("range"),
    "sex": Fact("code", "sex"),
    "listener": FLAG,
    "operator_count": NUMBER,
    "licence": NUMBER,
    "code": CODE,
    "club": TEXT,
    "has_log": FLAG,
}
OF_POSITION = LOCATORS | {"latitude": NUMBER, "longitude": NUMBER}
OF_FIELD_TYPE = LOCATORS | {"subject": OF_CALL["subject"], "call": CALL, "district": CODE}
CATEGORY, TABLE = {"category": Fact("code", "category")}, {"table": Fact("code", "table")}

# What a condition on one station can know. A category cannot depend on itself, nor a table.
STAGES = {
    "call": OF_CALL,
    "log": OF_HEADER | OF_CALL | OF_POSITION,
    "entry": CATEGORY | OF_HEADER | OF_CALL | OF_POSITION,
    "entrant": CATEGORY | TABLE | OF_HEADER | OF_CALL | OF_POSITION,
}
NEED_COUNTRIES = frozenset({"country", "continent", "wae", "r150", "cq_zone", "itu_zone", "call_area"})
# The prefixes of a station's facts in a condition on a contact, each with the other station's.
OPPOSITE = {"my": "their", "their": "my", "sent": "received", "received": "sent"}


def facts_for(about: str, regulation: Regulation) -> dict[str, Fact]:
    """By name. `about` is "contact" or a key of STAGES."""
    return dict(_facts(about, regulation.exchange))


@lru_cache(maxsize=64)
def _facts(about: str, exchange: tuple[ExchangeField, ...]) -> dict[str, Fact]:
    fields = {name_of(row): TEXT for row in exchange}
    for _, part in typed_parts(exchange):
        fields[name_of(part)] = NUMBER if part.type in NUMERIC_TYPES else OF_FIELD_TYPE.get(part.type, TEXT)
    if about == "call":
        return OF_CALL
    if about != "contact":
        return STAGES[about] | _prefixed("sent", fields)
    station = OF_CALL | STAGES["entrant"]
    stations = _prefixed("their", station) | _prefixed("my", station)
    return OF_CONTACT | _prefixed("received", fields) | _prefixed("sent", fields) | stations


def _prefixed(prefix: str, facts: dict[str, Fact]) -> dict[str, Fact]:
    return {f"{prefix}_{name}": fact for name, fact in facts.items()}


def split(fact: str) -> tuple[str, str]:
    """("their", "country") for their_country; ("", "band") for band."""
    prefix, _, rest = fact.partition("_")
    return (prefix, rest) if prefix in OPPOSITE else ("", fact)


def opposite(fact: str) -> str:
    """The same fact of the other station, "" where there is none."""
    prefix, rest = split(fact)
    return f"{OPPOSITE[prefix]}_{rest}" if prefix else ""
