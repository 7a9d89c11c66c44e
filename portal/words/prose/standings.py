"""Categories, tables, teams and awards."""

from collections.abc import Iterator, Sequence

from judging.core.declarations import GUESTS, Category, Prize, Table
from judging.rules import Rules, model
from judging.rules.attributes import ANY_NUMBER_OF_OPERATORS
from judging.rules.conditions import Condition
from portal.common.language import gettext as _
from portal.common.language import ngettext, pgettext
from portal.words.prose.conditions import condition_text, listed, provided, sentence, table_title
from portal.words.prose.on_air import mode_names
from portal.words.results import band_name, pick

# A category's title is taken to say these.
PLAIN_TRAITS = ("operators", "mode", "band", "power", "transmitters", "assisted", "listener", "age")


def categories(rules: Rules) -> Iterator[str]:
    rows = {row.code: row for row in rules.regulation.categories if "category" not in rules.python_parts}
    named = "; ".join(_category(each, rows.get(each.code), rules) for each in rules.categories)
    yield _("Categories: %(categories)s. A log that fits none serves as a check log.") % {"categories": named}
    if len(rows) > 1:
        yield _(
            "A log stands in the first that fits it. In a category for one band or mode, only those "
            "contacts count."
        )
    if rules.most_operators < ANY_NUMBER_OF_OPERATORS:
        yield ngettext(
            "A station may have at most %(count)d operator.",
            "A station may have at most %(count)d operators.",
            rules.most_operators,
        ) % {"count": rules.most_operators}
    if rules.age_limits:
        yield _("Age is the contest's year less the birth year of the oldest operator.")
    if rules.youngest:
        yield _("The lowest age is %(age)d.") % {"age": rules.youngest}


def _category(category: Category, row: model.Category | None, rules: Rules) -> str:
    """A title says who belongs in it. Without one, or where it goes by more than the header's tags, the condition does."""
    title = "" if pick(category.title) == category.code else pick(category.title)
    any_of = row.when.any_of if row else ()
    if title and len(any_of) == 1:
        untold = tuple(test for test in any_of[0] if test.fact.removeprefix("my_") not in PLAIN_TRAITS)
        any_of = (untold,) if untold else ()
    remarks = [condition_text(Condition(any_of), rules.regulation)] if any_of else []
    if row and (counted := [*map(band_name, row.bands), *mode_names(row.modes)]):
        remarks.append(_("only %(what)s") % {"what": listed(counted)})
    if row and row.tours:
        remarks.append(_("only tours %(tours)s") % {"tours": listed(map(str, row.tours))})
    text = (
        f"{category.code} — {title[:1].lower() if title[1:2].islower() else title[:1]}{title[1:]}"
        if title
        else category.code
    )
    return f"{text} ({', '.join(remarks)})" if remarks else text


def tables(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    if "standing" not in rules.python_parts and len(rules.tables) > 1:
        yield _("An entry stands in the first of these tables that fits it.")
        yield from (_who_stands(row, regulation) for row in regulation.tables)
        if len(regulation.tables) < len(rules.tables):
            yield _("%(table)s: all others.") % {"table": table_title(GUESTS.code, regulation)}
    alike: dict[str, list[str]] = {}
    for table in rules.tables:
        alike.setdefault("; ".join(_table(table)), []).append(pick(table.title))
    for terms, titles in alike.items():
        yield f"{', '.join(titles)}: {terms}."
    yield _("Equal results share a place.")
    if rules.champion and any(Prize.TITLE in table.podium for table in rules.tables):
        yield _("The title is “%(title)s”.") % {"title": pick(rules.champion)}
    if not rules.as_in_1_0:
        yield _("A log without a contact that counts takes no place and is not counted among the entrants.")
    if rules.band_tables:
        yield _("Unofficial tables are also drawn up for each band.")


def _who_stands(row: model.Table, regulation: model.Regulation) -> str:
    terms = [condition_text(row.when, regulation)] if row.when.any_of else []
    if count := row.min_worked or int(bool(row.worked.any_of)):
        needed = ngettext(
            "it has at least %(count)d contact that counts",
            "it has at least %(count)d contacts that count",
            count,
        ) % {"count": count}
        terms.append(f"{needed} ({condition_text(row.worked, regulation)})".removesuffix(" ()"))
    words = {"table": table_title(row.code, regulation), "terms": listed(terms or [""])}
    return (_("%(table)s: if %(terms)s.") if terms else _("%(table)s: all others.")) % words


def _table(table: Table) -> Iterator[str]:
    yield _("places by category") if table.by_category else _("places over all categories together")
    if table.min_for_places:
        needed = (
            _("places need at least %(count)d entrants in a category, these tables counted together")
            if table.pool
            else _("places need at least %(count)d entrants in a category")
        )
        yield needed % {"count": table.min_for_places}
    if Prize.TITLE in table.podium:
        yield _("the winner gets the champion's title")
    if prizes := [_prizes(prize) for prize in table.podium if prize is not Prize.TITLE]:
        yield _("places 1 to 3 get %(prizes)s") % {"prizes": listed(prizes)}
    if table.min_for_podium:
        yield _("these awards need at least %(count)d entrants in a category") % {
            "count": table.min_for_podium
        }
    if table.others:
        others = _("all others get %(prizes)s") if table.podium else _("all get %(prizes)s")
        yield others % {"prizes": _prizes(table.others)}


def _prizes(prize: Prize) -> str:
    return {
        Prize.TITLE: pgettext("prizes", "titles"),
        Prize.MEDAL: pgettext("prizes", "medals"),
        Prize.DIPLOMA: pgettext("prizes", "diplomas"),
        Prize.HONOUR: pgettext("prizes", "certificates of honour"),
        Prize.CERTIFICATE: pgettext("prizes", "certificates of participation"),
    }[prize]


def further_awards(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    for row in regulation.rankings:
        as_table = Table(
            row.code,
            GUESTS.title,
            False,
            tuple(map(Prize, row.podium)),
            None,
            row.min_for_places,
            row.min_for_podium,
        )
        text = _("An entry also stands in the ranking “%(title)s”") % {"title": pick(row.title) or row.code}
        yield f"{provided(text, row.when, regulation)}: {'; '.join(_table(as_table))}."
    for award in regulation.awards if "extra_awards" not in rules.python_parts else ():
        if award.best:
            form = _("In each table, the best %(count)d also get %(prizes)s")
        elif award.unscored_too:
            form = _("All who sent a log and have no other award get %(prizes)s")
        else:
            form = _("All scored entrants who have no other award get %(prizes)s")
        yield sentence(
            provided(
                form % {"count": award.best, "prizes": _prizes(Prize(award.prize))}, award.when, regulation
            )
        )


def teams(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    for terms, form in (
        (regulation.teams, _("A subject's team counts %(quotas)s, from: %(tables)s.")),
        (regulation.clubs, _("A club, as the logs name it in CLUB, counts %(quotas)s, from: %(tables)s.")),
    ):
        if terms is None:
            continue
        codes: Sequence[str] = terms.tables or [
            table.code for table in rules.tables if table.code != GUESTS.code
        ]
        yield form % {
            "quotas": listed(map(_quota, terms.members)),
            "tables": ", ".join(table_title(code, regulation) for code in codes),
        }
        if terms.min_members:
            yield _("The least number of members is %(count)d.") % {"count": terms.min_members}
        if terms.prize:
            yield _("Teams in places 1 to 3 get %(prizes)s.") % {"prizes": _prizes(Prize(terms.prize))}


def _quota(quota: model.Quota) -> str:
    best = ngettext("the %(count)d best score", "the %(count)d best scores", quota.best) % {
        "count": quota.best
    }
    text = best if quota.best else _("all scores")
    return f"{text} ({', '.join(quota.categories)})" if quota.categories else text
