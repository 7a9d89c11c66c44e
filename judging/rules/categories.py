"""What a category's condition implies: what its entrants declare, and the bands and modes that count."""

from typing import Any

from judging.core.bands import BANDS
from judging.core.declarations import Category
from judging.core.log import ADULT, Declared
from judging.core.text import Text
from judging.readers.text import fold
from judging.rules import model
from judging.rules.conditions import NONE, Test
from judging.rules.facts import OF_HEADER
from judging.rules.vocabulary import DECLARED_MODES, FIXED, emissions_of, spelled


def category_of(row: model.Category, regulation: model.Regulation) -> Category:
    has_ages = any(_name(test) == "age" for each in regulation.categories for test in each.when.tests())
    changes = [
        limit.band_changes
        for limit in regulation.limits
        if limit.band_changes is not None and _names_category(limit, row.code)
    ]
    modes = row.modes or tuple("PHONE" if mode == "SSB" else mode for mode in _only(row, "mode"))
    return Category(
        row.code,
        row.title or Text(row.code, row.code),
        declared_by(row, has_ages=has_ages),
        min(changes, default=None),
        bands=row.bands or _only(row, "band"),
        emissions=emissions_of(modes),
        tours=row.tours,
    )


def declared_by(row: model.Category, *, has_ages: bool = False) -> Declared:
    """What a sender says by choosing it: the first value of each trait in its first alternative."""
    said: dict[str, Any] = {"age_class": ADULT} if has_ages else {}
    for test in row.when.any_of[0] if row.when.any_of else ():
        name, value = _name(test), _spelled(test)[0] if test.values else None
        if name == "overlay" and value == "YL":
            said["yl"] = not test.negated
        elif test.negated or value == NONE:
            continue
        elif name == "age" and (high := test.high or (test.values and test.values[-1])):
            said["age_class"] = int(high)
        elif value is None:
            continue
        elif name == "sex":
            said["yl"] = value == "female"
        elif name == "code":
            said["code"] = fold(str(value))
        elif name == "mode":
            said["mode"] = DECLARED_MODES[value]
        elif name == "assisted":
            said["assisted"] = "ASSISTED" if value else "NON-ASSISTED"
        elif name in ("operators", "power", "band", "transmitters", "station", "overlay", "time", "listener"):
            said[name] = value
    if said.get("listener"):
        said.setdefault("operators", "single")
    return Declared(**said)


def _name(test: Test) -> str:
    return test.fact.removeprefix("my_")


def _spelled(test: Test) -> list[Any]:
    vocabulary = OF_HEADER[_name(test)].vocabulary if _name(test) in OF_HEADER else ""
    options = ("ALL", *BANDS) if vocabulary == "declared_band" else FIXED.get(vocabulary, ())
    return [
        value
        if value == NONE or not isinstance(value, str)
        else spelled(value, vocabulary, options) or value.upper()
        for value in test.values
    ]


def _only(row: model.Category, trait: str) -> tuple[str, ...]:
    """The bands or modes that every log of the category has declared; none where it may hold all."""
    found: list[str] = []
    for tests in row.when.any_of:
        values = [
            value for test in tests if _name(test) == trait and not test.negated for value in _spelled(test)
        ]
        if not values or {"ALL", "MIXED", NONE} & set(values):
            return ()
        found += values
    return tuple(dict.fromkeys(found))


def _names_category(limit: model.Limit, code: str) -> bool:
    """Whether the limit binds all of the category, and by nothing but its code."""
    return not limit.when.any_of or any(
        len(tests) == 1 and _name(tests[0]) == "category" and not tests[0].negated and code in tests[0].values
        for tests in limit.when.any_of
    )
