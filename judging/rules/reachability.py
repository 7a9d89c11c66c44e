"""Rows that can never be the first to fit. Only certain cases are found, so no sound row is refused.

The exception is a country on two continents: a row for that case must name it, or test the continent too.
"""

from collections.abc import Iterator, Mapping, Sequence

from judging.rules.geography import with_implied
from judging.rules.model import Regulation
from judging.rules.predicates import Check, Compiler, Predicate
from judging.rules.vocabulary import MODE_NAMES, emissions_of

Tests = tuple[Check, ...]
# These bound the work: longer lists are not compared, and rows are looked at only until so many values have been.
MAX_COMPARED = 100
MAX_STEPS = 300_000


def unreachable(
    rows: Sequence[tuple[int, Predicate, bool]], compiler: Compiler, about: str
) -> Iterator[tuple[int, list[int]]]:
    """Each such row's number, with the earlier rows that take all that it would.

    A row comes with its number, and with whether it takes everything that fits its condition.
    """
    domains = _domains(compiler.regulation) if about == "contact" else {}
    earlier: list[tuple[int, Tests]] = []
    steps = 0
    for number, predicate, takes_all in rows:
        alternatives = predicate.any_of or ((),)
        values = sum(min(len(check.values), MAX_COMPARED) + 1 for tests in alternatives for check in tests)
        steps += len(earlier) * (values + len(alternatives) * sum(map(len, domains.values())))
        if steps > MAX_STEPS:
            return
        takers = [_takers(with_implied(tests, compiler), earlier, domains) for tests in alternatives]
        if all(takers):
            yield number, sorted({each for numbers in takers for each in numbers})
        if takes_all:
            earlier += ((number, tests) for tests in alternatives)


def _domains(regulation: Regulation) -> dict[str, frozenset[object]]:
    return {
        "band": frozenset(regulation.bands),
        "mode": frozenset(MODE_NAMES[emission] for emission in emissions_of(regulation.modes)),
        "tour": frozenset(range(1, sum(period.tours for period in regulation.periods) + 1)),
    }


def _takers(
    tests: Tests, earlier: Sequence[tuple[int, Tests]], domains: Mapping[str, frozenset[object]]
) -> list[int]:
    """One earlier row that takes it all, or several that between them take every value of one fact."""
    own = {check.fact: check for check in tests}
    possible: dict[str, set[object]] = {fact: set(values) for fact, values in domains.items()}
    for check in tests:
        if check.fact in possible:
            possible[check.fact] = {each for each in possible[check.fact] if check.passes({check.fact: each})}
        elif check.values and not (check.negated or check.beginnings) and len(check.values) <= MAX_COMPARED:
            possible[check.fact] = set(check.values)
    sharers: dict[str, list[int]] = {}
    for number, others in earlier:
        open_ = [check for check in others if not _follows(check, own.get(check.fact))]
        if not open_:
            return [number]
        # RA3AA also stands for RA3AA/P, which a negated test may treat otherwise.
        is_plain = not open_[0].relation and not (open_[0].negated and open_[0].has_several_forms)
        if len(open_) == 1 and is_plain and (left := possible.get(fact := open_[0].fact)):
            if taken := {each for each in left if open_[0].passes({fact: each})}:
                sharers.setdefault(fact, []).append(number)
                left -= taken
            if not left:
                return sharers[fact]
    return []


def _follows(check: Check, known: Check | None) -> bool:
    """Whether whatever passes `known` passes `check`."""
    if known is None or known.negated != check.negated or known.relation != check.relation:
        return False
    wide, narrow = (known, check) if check.negated else (check, known)
    if wide.range and narrow.range:
        return wide.range[0] <= narrow.range[0] and narrow.range[1] <= wide.range[1]
    if wide.range or narrow.range:
        return False
    return narrow.values is wide.values or (
        len(narrow.values) <= MAX_COMPARED and narrow.values <= wide.values
    )
