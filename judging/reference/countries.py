"""A callsign's DXCC entity, from a country file in the cty.dat format, and Р-150-С on top."""

import re
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from judging.reference.calls import is_off_land, locating_part, without_marks
from judging.reference.subjects import SUBJECTS, is_russian
from judging.reference.tables import built_in, fingerprint, rows

# Zones, position, continent and time offset that differ from the entity's.
OVERRIDES = re.compile(r"[(\[<{~][^,]*")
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


def _by_longest_prefix(entities: dict[str, str], call: str) -> str | None:
    return next((entities[call[:n]] for n in range(len(call), 0, -1) if call[:n] in entities), None)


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
    def _r150(self) -> dict[str, str]:
        pairs = _parse_pairs(self._own_r150 or built_in("r150.txt"))
        return {key: country for key, (_, country) in pairs.items()}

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
            self._known[call] = self._look_up(call)
        return self._known[call]

    def r150(self, call: str, subject: str | None) -> str | None:
        if subject and subject in self._r150 and is_russian(call):
            return self._r150[subject]
        entity = self.dxcc(call)
        return entity and self._r150.get(entity, entity)

    def _look_up(self, call: str) -> str | None:
        entities = self._file.entities
        if exact := entities.get(f"={call}"):
            return exact
        if is_off_land(call):
            return None
        if exact := entities.get(f"={without_marks(call)}"):
            return exact
        place = locating_part(call)
        return _by_longest_prefix(entities, "K" if MAINLAND_KG4.fullmatch(place) else place)


@cache
def _russian_names() -> dict[str, str]:
    names = {subject.name_en: subject.name_ru for subject in SUBJECTS.values()}
    return names | {name: russian for _, (name, russian) in rows(built_in("countries-ru.txt"), "=")}


def country_name_ru(name: str) -> str:
    """The Russian name where we have one, else the name as it is."""
    return _russian_names().get(name, name)
