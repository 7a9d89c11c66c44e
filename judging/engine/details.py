"""A sender's answers to what a log's header lacks. They are kept beside the file and never written into it."""

from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from datetime import date
from typing import Any

from judging.core.log import Declared, ErasedPerson, Header, Log, Person
from judging.engine.choices import ASKED, declare, traits_of, with_traits
from judging.engine.entrants import entrant_of
from judging.readers.category import contradict
from judging.readers.personal import public_part
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules

# Stored as JSON, so the keys must not change: "category" (a code, or CHECKLOG), MEANING, ASKED, TEXTS and PEOPLE.
Details = dict[str, Any]

CHECKLOG = "CHECKLOG"
# What the chosen category declared when it was chosen, for rules that have other codes.
MEANING = "declared"
TEXTS = ("location", "locator", "address", "equipment", "club")
PEOPLE = ("operators", "coaches")


def with_details(log: Log, details: Details, rules: Rules) -> Log:
    if not details:
        return log
    changes: dict[str, Any] = {key: details[key] for key in TEXTS if key in details}
    if "club" in changes:
        changes["club"] = public_part(changes["club"])
    changes |= {key: tuple(map(_person, details[key])) for key in PEOPLE if key in details}
    if details.keys() & {"category", *ASKED}:
        changes["declared"] = _declared(replace(log, header=replace(log.header, **changes)), details, rules)
    lines = {name: line for name, line in log.header.lines.items() if name not in changes}
    return replace(log, header=replace(log.header, **changes, lines=lines))


def with_meaning(details: Details, rules: Rules) -> Details:
    """The answers as they are stored, under the rules in whose form they were given."""
    if category := rules.category_by_code(details.get("category")):
        return details | {
            MEANING: {
                name: value for name, value in asdict(category.declared).items() if value or name == "yl"
            }
        }
    if details.get("category", CHECKLOG) == CHECKLOG:
        return {key: value for key, value in details.items() if key != MEANING}
    return details


def _declared(log: Log, details: Details, rules: Rules) -> Declared:
    if details.get("category") == CHECKLOG:
        return replace(log.header.declared, checklog=True)
    category = rules.category_by_code(details.get("category"))
    meant = Declared(**details[MEANING]) if MEANING in details else None
    # The same code may stand for something else in a contest that takes its logs from another.
    if category and not (meant and contradict(meant, category.declared)):
        return declare(category.code, category.declared, log, details, rules)
    return declare("", meant, log, details, rules) if meant else with_traits(log.header.declared, details)


def details_of(header: Header, rules: Rules) -> Details:
    """All that a header says, as answers; "" or [] for what it lacks."""
    category = entrant_of(header, rules).category
    return {
        "category": CHECKLOG if header.declared.checklog else category.code if category else "",
        **traits_of(header.declared),
        **{key: getattr(header, key) for key in TEXTS},
        "location": header.location if header.location in SUBJECTS else "",
        **{key: people_details(getattr(header, key)) for key in PEOPLE},
    }


def people_details(people: Iterable[Person]) -> list[Details]:
    return [_stored(person) for person in people]


def _stored(person: Person) -> Details:
    stored = {**asdict(person), "birth_date": person.birth_date and person.birth_date.isoformat()}
    if erased := stored.pop("erased"):
        stored["erased"] = list(erased)
    return stored


def carried_over(details: Details, old: Header, new: Header, rules: Rules) -> Details:
    """The answers that still hold for a new file: where it is silent, or says what the old one said."""
    before, now = details_of(old, rules), details_of(new, rules)
    kept = {key: value for key, value in details.items() if now.get(key) in ("", [], before.get(key))}
    for key in details.keys() & PEOPLE - kept.keys():
        known = list(map(_person, details[key]))
        completed = people_details(_completed(person, known) for person in getattr(new, key))
        if completed != now[key]:
            kept[key] = completed
    return kept


def only_adds(before: Details, after: Details) -> bool:
    """Whether every fact among the first answers still stands among the second."""
    return all(
        len(value) <= len(after[key]) and all(map(only_adds, value, after[key]))
        if key in PEOPLE
        else not value or after.get(key) == value
        for key, value in before.items()
    )


def _person(stored: Details) -> Person:
    born = stored.get("birth_date")
    erased = ErasedPerson(*stored["erased"]) if "erased" in stored else None
    return Person(**{**stored, "birth_date": date.fromisoformat(born) if born else None, "erased": erased})


def _completed(person: Person, known: Iterable[Person]) -> Person:
    """With the gaps filled from the one known person who agrees with all that is given."""
    given = {field.name: value for field in fields(Person) if (value := getattr(person, field.name))}
    identity = given.keys() - {"rank", "licence"}
    same = [
        other for other in known if all(getattr(other, key) in (given[key], "", None) for key in identity)
    ]
    same = [other for other in same if any(getattr(other, key) for key in identity & {"surname", "call"})]
    return replace(same[0], **given) if len(same) == 1 else person
