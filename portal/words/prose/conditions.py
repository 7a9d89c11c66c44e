"""Conditions in words, and the small phrases that every part of the prose needs."""

from collections.abc import Iterable, Sequence

from judging.core.declarations import GUESTS
from judging.core.numbers import Number, number_text
from judging.reference.countries import Countries
from judging.rules.attributes import USUAL_TITLES
from judging.rules.conditions import NONE, SAME, Condition, Test, Value
from judging.rules.facts import OF_CALL, split
from judging.rules.fields import name_of, typed_parts
from judging.rules.model import Regulation
from judging.rules.predicates import Compiler
from judging.rules.vocabulary import LISTS_OF_COUNTRIES
from portal.common.language import current_language, pgettext
from portal.common.language import gettext as _
from portal.words.facts import fact_name, value_name
from portal.words.results import pick

MAX_VALUES_SHOWN = 100


def listed(items: Iterable[str]) -> str:
    *others, last = items
    form = pgettext("list", "%(others)s and %(last)s")
    return form % {"others": ", ".join(others), "last": last} if others else last


def any_of(items: Iterable[str]) -> str:
    *others, last = items
    form = pgettext("list", "%(others)s or %(last)s")
    return form % {"others": ", ".join(others), "last": last} if others else last


def shortened(values: Sequence[str]) -> str:
    if len(values) <= MAX_VALUES_SHOWN:
        return ", ".join(values)
    return _("%(values)s and so on, %(count)d in all") % {
        "values": ", ".join(values[:MAX_VALUES_SHOWN]),
        "count": len(values),
    }


def figure(number: Number) -> str:
    text = number_text(number).replace("-", "−")
    return text.replace(".", ",") if current_language() == "ru" else text


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def scope_text(per: Sequence[str]) -> str:
    """Such as "on each band", after "once"."""
    parts = {
        "tour": pgettext("repeats", "in each tour"),
        "band": pgettext("repeats", "on each band"),
        "mode": pgettext("repeats", "in each mode"),
    }
    return " ".join(parts[part] for part in per if part in parts) or pgettext("repeats", "in the contest")


def provided(text: str, condition: Condition, regulation: Regulation) -> str:
    if not condition.any_of:
        return text
    return _("%(text)s, if %(condition)s") % {
        "text": text,
        "condition": condition_text(condition, regulation),
    }


def condition_text(condition: Condition, regulation: Regulation) -> str:
    """Fits after "if"."""
    alternatives = (listed(_test(test, regulation) for test in tests) for tests in condition.any_of)
    return pgettext("condition", ", or ").join(alternatives)


def fact_text(fact: str, regulation: Regulation) -> str:
    side = split(fact)[0]
    if side in ("sent", "received"):
        form = _("the %(fact)s sent") if side == "sent" else _("the %(fact)s received")
    elif side:
        form = _("the entrant's %(fact)s") if side == "my" else _("the correspondent's %(fact)s")
    else:
        form = pgettext("condition", "the %(fact)s")
    return form % {"fact": bare_name(fact, regulation)}


def bare_name(fact: str, regulation: Regulation) -> str:
    side, name = split(fact)
    for row, part in typed_parts(regulation.exchange) if side in ("sent", "received") else ():
        if row.title and name == name_of(row):
            return pick(row.title)
        if name == name_of(part) and part.name:
            return f"{fact_name(part.type)} ({name})"
    return fact_name(name)


def _test(test: Test, regulation: Regulation) -> str:
    if test.relation:
        is_same = (test.relation == SAME) != test.negated
        form = _("both stations have the same %(fact)s") if is_same else _("the stations differ in %(fact)s")
        return form % {"fact": bare_name(test.fact, regulation)}
    if test.values and isinstance(test.values[0], bool):
        return _flag(*split(test.fact), holds=test.values[0] != test.negated)
    words = {"fact": fact_text(test.fact, regulation), "list": test.listed}
    if test.listed:
        return (
            _("%(fact)s is not on the list “%(list)s”")
            if test.negated
            else _("%(fact)s is on the list “%(list)s”")
        ) % words
    if test.negated and test.values == (NONE,):
        return _("%(fact)s is known") % words
    if test.values:
        values = [_value(split(test.fact)[1], value, regulation) for value in _spelled_out(test, regulation)]
        words["value"] = any_of(values) if len(values) <= MAX_VALUES_SHOWN else shortened(values)
    else:
        words["value"] = _range(test)
    is_negated = test.negated and (bool(test.values) or None not in (test.low, test.high))
    return (_("%(fact)s is not %(value)s") if is_negated else _("%(fact)s is %(value)s")) % words


def _spelled_out(test: Test, regulation: Regulation) -> Sequence[Value]:
    """Countries by name, which shows the judge that the prefix UK is Uzbekistan."""
    side, name = split(test.fact)
    if name not in LISTS_OF_COUNTRIES or side in ("sent", "received"):
        return test.values
    compiler = Compiler(regulation, Countries(regulation.country_file, regulation.r150_table))
    return [compiler.meaning(value, OF_CALL[name]) or value for value in test.values]


def _range(test: Test) -> str:
    low, high = (None if end is None else figure(end) for end in (test.low, test.high))
    if low and high:
        form = pgettext("range", "from %(low)s to %(high)s")
    elif low:
        form = pgettext("range", "under %(low)s") if test.negated else pgettext("range", "%(low)s or more")
    else:
        form = pgettext("range", "over %(high)s") if test.negated else pgettext("range", "%(high)s or less")
    return form % {"low": low, "high": high}


def _value(fact: str, value: Value, regulation: Regulation) -> str:
    if not isinstance(value, str):
        return figure(value)
    if value == NONE:
        return pgettext("value", "not stated")
    if value.endswith("*"):
        return f"{value[:-1]}…"
    if fact == "table":
        return table_title(value, regulation)
    return value_name(fact, value)


def table_title(code: str, regulation: Regulation) -> str:
    """In quotes."""
    titles = {
        GUESTS.code: GUESTS.title,
        **USUAL_TITLES,
        **{row.code: row.title for row in regulation.tables if row.title},
    }
    return pgettext("change", "“%(name)s”") % {"name": pick(titles.get(code)) or code}


def _flag(side: str, name: str, *, holds: bool) -> str:
    forms = {
        "russian": (_("%(who)s is in Russia"), _("%(who)s is outside Russia")),
        "assisted": (_("%(who)s is assisted"), _("%(who)s is not assisted")),
        "listener": (_("%(who)s is a listener"), _("%(who)s is not a listener")),
        "has_log": (_("%(who)s sent a log"), _("%(who)s sent no log")),
    }
    who = {"their": pgettext("who", "the correspondent"), "my": pgettext("who", "the entrant")}
    return forms[name][not holds] % {"who": who.get(side, pgettext("who", "the operator"))}
