"""A callsign's DXCC entity, WAE country, continent and zones, from a file in the cty.dat format, and Р-150-С on top."""

import re
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import NamedTuple, TypeVar

from judging.reference.calls import is_off_land, locating_part, without_marks
from judging.reference.subjects import SUBJECTS, is_russian
from judging.reference.tables import built_in, fingerprint, rows

# Zones, position, continent and time offset that differ from the entity's.
OVERRIDES = re.compile(r"[(\[<{~][^,]*")
PREFIX_AND_OVERRIDES = re.compile(
    r"([A-Z0-9/=-]+)(?:\(([0-9]+)\))?(?:\[([0-9]+)\])?(?:<[^>,]*>)?(?:\{([A-Z]{2})\})?(?:~[^~,]*~)?"
)
NOT_A_PREFIX = re.compile(r"[^A-Z0-9/=,\s-]")
EDITION = re.compile(r"=VER([0-9]{8})")
FIELDS_OF_ENTITY = 9
# The file splits these for the WAE list and so has no name or prefix for the whole.
WHOLE_ENTITY = {"Asiatic Turkey": "Turkey"}
PARENT_PREFIX = {"4U1V": "OE"}
# Only KG4 with a two-letter suffix is Guantanamo Bay.
MAINLAND_KG4 = re.compile(r"KG4(?:[A-Z]|[A-Z]{3})")


class CountryFile(NamedTuple):
    # Prefixes, and exact calls with "=" in front, to the entity's name.
    entities: dict[str, str]
    edition: str


class Place(NamedTuple):
    # The DXCC entity, or the part of it that the WAE list counts apart.
    wae: str
    continent: str
    cq_zone: int | None
    itu_zone: int | None
    main_prefix: str


T = TypeVar("T")


def _by_longest_prefix(known: Mapping[str, T], call: str) -> T | None:
    return next((known[call[:n]] for n in range(len(call), 0, -1) if call[:n] in known), None)


def _look_up(known: Mapping[str, T], call: str) -> T | None:
    if exact := known.get(f"={call}"):
        return exact
    if is_off_land(call):
        return None
    if exact := known.get(f"={without_marks(call)}"):
        return exact
    place = locating_part(call)
    return _by_longest_prefix(known, "K" if MAINLAND_KG4.fullmatch(place) else place)


@lru_cache(maxsize=4)
def _parse_country_file(text: str) -> CountryFile:
    entities: dict[str, str] = {}
    wae_only: list[tuple[str, list[str]]] = []
    next_line = 1
    *records, rest = text.strip("\ufeff\x1a").split(";")
    for record in [*records, rest]:
        line = next_line + record[: len(record) - len(record.lstrip())].count("\n")
        next_line += record.count("\n")
        if not record.strip():
            continue
        fields = record.split(":")
        if len(fields) != FIELDS_OF_ENTITY or not fields[0].strip():
            raise ValueError(
                f"line {line}: expected a name and seven fields, each ending in ':', then prefixes"
            )
        if record is rest:
            raise ValueError(
                f"line {line}: the list of prefixes does not end in ';'; the file may be cut short"
            )
        listed = OVERRIDES.sub("", fields[8]).upper()
        if stray := NOT_A_PREFIX.search(listed):
            raise ValueError(f"line {line}: {stray[0]!r} among the prefixes of {fields[0].strip()}")
        name, main_prefix, keys = fields[0].strip(), fields[7].strip(), listed.replace(",", " ").split()
        if main_prefix.startswith("*"):
            wae_only.append((main_prefix[1:], keys))
        else:
            entities.update(dict.fromkeys(keys, WHOLE_ENTITY.get(name, name)))
    if not entities:
        raise ValueError("line 1: the file lists no countries")
    for prefix, keys in wae_only:
        if parent := _by_longest_prefix(entities, PARENT_PREFIX.get(prefix, prefix)):
            entities.update({key: parent for key in keys if key not in entities})
    edition = EDITION.search(text)
    return CountryFile(entities, edition[1] if edition else "")


@lru_cache(maxsize=4)
def _parse_places(text: str) -> dict[str, Place]:
    """Of a file that `_parse_country_file` has passed."""
    places: dict[str, Place] = {}
    records = [record.split(":") for record in text.strip("\ufeff\x1a").split(";") if record.strip()]
    # A WAE country's calls are also listed under its entity, so it comes last.
    for fields in sorted(records, key=lambda fields: "*" in fields[7]):
        name, cq, itu, continent, *_, main_prefix = (field.strip() for field in fields[:8])
        usual = Place(name, continent, _zone(cq), _zone(itu), main_prefix.lstrip("*").partition("/")[0])
        for key, own_cq, own_itu, own_continent in PREFIX_AND_OVERRIDES.findall(fields[8].upper()):
            places[key] = usual
            if own_cq or own_itu or own_continent:
                zones = _zone(own_cq or cq), _zone(own_itu or itu)
                places[key] = Place(name, own_continent or continent, *zones, usual.main_prefix)
    return places


def _zone(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 3 else None


def _parse_pairs(text: str) -> dict[str, tuple[int, str]]:
    pairs: dict[str, tuple[int, str]] = {}
    for line, cells in rows(text, "="):
        if len(cells) != 2 or not all(cells):
            raise ValueError(f"line {line}: expected KEY = COUNTRY, such as TA = Tatarstan")
        if cells[0] in pairs:
            raise ValueError(f"line {line}: {cells[0]} is already listed on line {pairs[cells[0]][0]}")
        pairs[cells[0]] = line, cells[1]
    return pairs


class Countries:
    """Takes the text of an organiser's files; an empty text stands for the built-in file."""

    def __init__(self, country_file: str = "", r150: str = "") -> None:
        self._own_file = country_file if country_file.strip() else ""
        self._own_r150 = r150 if r150.strip() else ""
        self._known: dict[str, str | None] = {}
        self._known_places: dict[str, Place | None] = {}
        # An organiser must hear of a bad file now, not in the middle of judging.
        if self._own_file:
            _parse_country_file(self._own_file)
        if self._own_r150:
            names = set(self._file.entities.values())
            for key, (line, _) in _parse_pairs(self._own_r150).items():
                if key not in SUBJECTS and key not in names:
                    raise ValueError(f"line {line}: {key} is neither a subject's code nor a DXCC entity")

    @cached_property
    def _file(self) -> CountryFile:
        return _parse_country_file(self._own_file or built_in("cty.dat"))

    @cached_property
    def _places(self) -> dict[str, Place]:
        return _parse_places(self._own_file or built_in("cty.dat"))

    @cached_property
    def _r150(self) -> dict[str, str]:
        pairs = _parse_pairs(self._own_r150 or built_in("r150.txt"))
        return {key: country for key, (_, country) in pairs.items()}

    @cached_property
    def continents(self) -> dict[str, set[str]]:
        """By DXCC entity, those on which it has stations."""
        found: dict[str, set[str]] = {name: set() for name in self._file.entities.values()}
        for key, name in self._file.entities.items():
            if place := self._places.get(key):
                found[name].add(place.continent)
        return found

    @cached_property
    def version(self) -> str:
        """The country file's edition, with a checksum of each file that an organiser supplied."""
        parts = [self._file.edition]
        if self._own_file:
            parts.append(f"cty-{fingerprint(self._own_file)}")
        if self._own_r150:
            parts.append(f"r150-{fingerprint(self._own_r150)}")
        return "+".join(filter(None, parts))

    def dxcc(self, call: str) -> str | None:
        if call not in self._known:
            self._known[call] = _look_up(self._file.entities, call)
        return self._known[call]

    def place(self, call: str) -> Place | None:
        if call not in self._known_places:
            self._known_places[call] = _look_up(self._places, call)
        return self._known_places[call]

    def names(self, kind: str) -> list[str]:
        """Every country of a list: "dxcc", "wae" or "r150"."""
        if kind == "wae":
            return sorted({place.wae for place in self._places.values()})
        entities = set(self._file.entities.values())
        return sorted(entities if kind == "dxcc" else entities - self._r150.keys() | {*self._r150.values()})

    def is_prefix(self, text: str) -> bool:
        return text in self._places or any(place.main_prefix == text for place in self._places.values())

    def r150(self, call: str, subject: str | None) -> str | None:
        if subject and subject in self._r150 and is_russian(call):
            return self._r150[subject]
        entity = self.dxcc(call)
        return entity and self._r150.get(entity, entity)


@cache
def _russian_names() -> dict[str, str]:
    names = {subject.name_en: subject.name_ru for subject in SUBJECTS.values()}
    return names | {name: russian for _, (name, russian) in rows(built_in("countries-ru.txt"), "=")}


def country_name_ru(name: str) -> str:
    """The Russian name where we have one, else the name as it is."""
    return _russian_names().get(name, name)
