"""What a test of a station's place says about its other facts: one in SP is also in the North-West."""

from collections.abc import Iterator, Sequence

from judging.reference.subjects import SUBJECTS
from judging.rules.conditions import SAME
from judging.rules.facts import split
from judging.rules.predicates import Check, Compiler

# Each area with one that it lies within.
NESTED = (
    *(("wae", "country"), ("wae", "continent"), ("country", "continent")),
    *(("subject", "federal_district"), ("locator", "square"), ("locator", "field"), ("square", "field")),
)
RUSSIAN_COUNTRIES = frozenset({"European Russia", "Asiatic Russia", "Kaliningrad"})
# Bounds the work: a longer list implies nothing.
MAX_VALUES = 100


def with_implied(checks: Sequence[Check], compiler: Compiler) -> tuple[Check, ...]:
    """With what follows for the facts that they do not test themselves."""
    implied = [each for check in checks for each in _from_values(check, compiler)]
    # Istanbul and Ankara are in the same country, but not on the same continent.
    if not any(each.fact.endswith("continent") and len(each.values) > 1 for each in implied):
        implied += (each for check in checks for each in _from_relation(check))
    return tuple({check.fact: check for check in (*implied, *checks)}.values())


def contradicts_itself(checks: Sequence[Check], compiler: Compiler) -> bool:
    """Whether no station is in all the places named."""
    own = {check.fact: check for check in checks if not check.relation}
    return any(
        not any(own[each.fact].passes({each.fact: value}) for value in each.values)
        for check in checks
        for each in _from_values(check, compiler)
        if each.fact in own
    )


def _side_and_name(check: Check) -> tuple[str, str]:
    """No name for a field of the exchange, which a station may send wherever it is."""
    side, name = split(check.fact)
    return check.fact.removesuffix(name), "" if side in ("sent", "received") else name


def _from_relation(check: Check) -> Iterator[Check]:
    """In the same country is on the same continent, and on another continent is in another country."""
    side, name = _side_and_name(check)
    is_same = (check.relation == SAME) != check.negated
    for known, follows in NESTED if is_same else (pair[::-1] for pair in NESTED):
        if check.relation and known == name:
            yield check._replace(fact=side + follows)


def _from_values(check: Check, compiler: Compiler) -> Iterator[Check]:
    side, name = _side_and_name(check)
    if check.negated or check.beginnings or None in check.values or len(check.values) > MAX_VALUES:
        return
    names = {str(value) for value in check.values}
    if name in ("subject", "federal_district") or (
        name == "country" and names and names <= RUSSIAN_COUNTRIES
    ):
        yield Check(f"{side}russian", frozenset([True]))
    if name == "subject" and names:
        day = compiler.regulation.periods[0].start.date()
        districts = frozenset(SUBJECTS[code].district_on(day) or None for code in names)
        yield Check(f"{side}federal_district", districts)
    if name == "country" and names:
        continents = compiler.countries.continents
        yield Check(f"{side}continent", frozenset(each for country in names for each in continents[country]))
