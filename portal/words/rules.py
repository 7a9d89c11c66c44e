"""A contest's active rules in prose, from the module's declarations and the settings."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import Any

from judging.core.bands import ANY_MODE, CW, MODE_OF, PHONE, Emission
from judging.core.clock import MINUTE
from judging.core.declarations import Prize, Table
from judging.core.exchange import REPORT
from judging.core.lines import Verdict
from judging.readers import FORMATS
from judging.rules import Rules
from judging.rules.settings import Choice, Document, Flag, Moment, Setting, Subjects
from judging.writers.logs import exchange_text
from judging.writers.sample import sample_exchange
from portal.common.language import gettext as _
from portal.common.language import ngettext, pgettext
from portal.words.results import band_name, demand_name, pick, subject_name, with_clause
from portal.words.rulings import duration_text, field_name

MOSCOW = timedelta(hours=3)
# The paragraphs below state these.
IN_PROSE = (
    "start",
    "deadline",
    "closes",
    "late_logs",
    "protest_days",
    "tolerance",
    "miscopy",
    "compare_reports",
    "compare_modes",
)


def describe_rules(rules: Rules) -> list[str]:
    paragraphs = [
        _period(rules),
        _on_the_air(rules),
        _exchange(rules),
        _repeats(rules),
        _categories(rules),
        _cross_check(rules),
        *([pick(text)] for text in rules.describe()),
        _tables(rules),
        _teams(rules),
        _log(rules),
        _flags(rules),
        _deadlines(rules),
        *(
            [f"{pick(setting.label)}: {setting_text(setting, rules)}."]
            for name, setting in rules.settings().items()
            if name not in IN_PROSE
        ),
    ]
    return [text for sentences in paragraphs if (text := " ".join(sentences))]


def setting_text(setting: Setting[Any], rules: Rules) -> str:
    """The setting's active value."""
    value = getattr(rules, setting.name)
    match setting:
        case Choice():
            return pick(setting.options[value])
        case Flag():
            return pgettext("setting", "yes") if value else pgettext("setting", "no")
        case Subjects():
            return ", ".join(map(subject_name, sorted(value)))
        case Moment():
            return f"{value:%Y-%m-%d %H:%M}" if value else pgettext("setting", "not set")
        case Document():
            return (
                pgettext("setting", "supplied by the organiser")
                if value
                else pgettext("setting", "none, the built-in one is used")
            )
    return setting.format(value)


def _listed(items: Iterable[str]) -> str:
    *others, last = items
    return (
        pgettext("list", "%(others)s and %(last)s") % {"others": ", ".join(others), "last": last}
        if others
        else last
    )


def _moment(moment: datetime) -> str:
    return moment.strftime(pgettext("strftime", "%Y-%m-%d %H:%M"))


def _in_both_zones(moment: datetime) -> str:
    return _("%(utc)s UTC (%(moscow)s Moscow time)") % {
        "utc": _moment(moment),
        "moscow": _moment(moment + MOSCOW),
    }


def _period(rules: Rules) -> Iterator[str]:
    yield _("The contest runs from %(begins)s to %(ends)s, the last minute included.") % {
        "begins": _in_both_zones(rules.start),
        "ends": _in_both_zones(rules.ends),
    }
    if rules.tours > 1:
        length = rules.tour_minutes * MINUTE
        starts = [rules.start + number * length for number in range(rules.tours)]
        yield ngettext(
            "It has %(count)d tour of %(length)s: %(tours)s UTC.",
            "It has %(count)d tours of %(length)s: %(tours)s UTC.",
            rules.tours,
        ) % {
            "count": rules.tours,
            "length": duration_text(rules.tour_minutes),
            "tours": ", ".join(f"{start:%H:%M}–{start + length - MINUTE:%H:%M}" for start in starts),
        }


def _on_the_air(rules: Rules) -> Iterator[str]:
    bands = _listed(map(band_name, rules.bands))
    yield (_("Bands: %(bands)s.") if len(rules.bands) > 1 else _("Band: %(bands)s.")) % {"bands": bands}
    if rules.forbidden:
        segments = _listed(f"{low}–{high}" for low, high in rules.forbidden)
        yield _("Contacts inside %(segments)s kHz do not count.") % {"segments": segments}
    yield _("Modes: %(modes)s.") % {"modes": _listed(_modes(rules.emissions))}


def _modes(emissions: Iterable[Emission]) -> Iterator[str]:
    by_mode: dict[str, list[Emission]] = {}
    for emission in emissions:
        by_mode.setdefault(MODE_OF[emission], []).append(emission)
    for mode, kinds in by_mode.items():
        if mode == CW:
            yield pgettext("mode", "CW")
        elif mode == PHONE:
            yield pgettext("mode", "phone (%(kinds)s)") % {"kinds": ", ".join(kinds)}
        elif mode != ANY_MODE or Emission.CROSS in kinds:
            yield ", ".join(filter(None, kinds))


def _exchange(rules: Rules) -> Iterator[str]:
    if rules.exchange:
        yield _("The exchange: %(fields)s, such as %(example)s.") % {
            "fields": _listed(field_name(field.name) for field in rules.exchange),
            "example": exchange_text(sample_exchange(rules), rules),
        }


def _repeats(rules: Rules) -> Iterator[str]:
    if rules.repeat_slot is None:
        yield _("Repeated contacts are not restricted.")
    else:
        parts = {
            "tour": pgettext("repeats", "in each tour"),
            "band": pgettext("repeats", "on each band"),
            "mode": pgettext("repeats", "in each mode"),
        }
        where = " ".join(parts[part] for part in rules.repeat_slot) or pgettext("repeats", "in the contest")
        yield _(
            "A station may be worked once %(where)s. The first confirmed contact counts, and a repeat costs "
            "no penalty."
        ) % {"where": where}
    if rules.minutes_between_repeats:
        yield _("At least %(minutes)d min must pass between contacts with one station on one band.") % {
            "minutes": rules.minutes_between_repeats
        }
    for category in rules.categories:
        if category.band_changes is not None:
            yield ngettext(
                "%(category)s may change bands %(count)d time; contacts from the next change on do not count.",
                "%(category)s may change bands %(count)d times; contacts from the next change on do not count.",
                category.band_changes,
            ) % {"category": category.code, "count": category.band_changes}


def _categories(rules: Rules) -> Iterator[str]:
    titles = ((category.code, pick(category.title)) for category in rules.categories)
    listed = "; ".join(f"{code} — {title[:1].lower()}{title[1:]}" for code, title in titles)
    yield _("Categories: %(categories)s. A log that fits none serves as a check log.") % {
        "categories": listed
    }


def _cross_check(rules: Rules) -> Iterator[str]:
    yield _(
        "A contact is confirmed when the correspondent's log has it with the same calls, exchanges and "
        "band, and the times differ by at most %(minutes)d min."
    ) % {"minutes": rules.tolerance}
    yield _("The modes must agree too.") if rules.compare_modes else _("The modes need not agree.")
    if REPORT in rules.exchange:
        yield (
            _("RS(T) is compared where both logs give it.")
            if rules.compare_reports
            else _("RS(T) is not compared.")
        )
    if rules.miscopy == "receiver":
        yield _("A miscopied contact is unconfirmed only for the station that miscopied.")
    else:
        yield _("A miscopied contact is unconfirmed for both stations.")
    if rules.scoring_verdicts == {Verdict.OK}:
        yield _("Only confirmed contacts score, so those with stations that sent no log do not.")


def _tables(rules: Rules) -> Iterator[str]:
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
        yield _("places 1 to 3 get %(prizes)s") % {"prizes": _listed(prizes)}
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


def _teams(rules: Rules) -> Iterator[str]:
    if rules.team:
        quotas = (
            ngettext(
                "the %(count)d best score in %(categories)s",
                "the %(count)d best scores in %(categories)s",
                quota.best,
            )
            % {"count": quota.best, "categories": ", ".join(quota.categories)}
            for quota in rules.team
        )
        yield _("A subject's team counts %(quotas)s, all from the table “%(table)s”.") % {
            "quotas": _listed(quotas),
            "table": pick(rules.tables[0].title),
        }
        if rules.team_prize:
            yield _("Teams in places 1 to 3 get %(prizes)s.") % {"prizes": _prizes(rules.team_prize)}


def _log(rules: Rules) -> Iterator[str]:
    log_format = FORMATS[rules.log_format]
    yield _(
        "Send the log in the %(format)s format, as a file named CALL.%(extension)s, with times in UTC."
    ) % {
        "format": _(" or ").join(log_format.titles),
        "extension": log_format.extension,
    }
    if rules.contest_tags:
        yield _("The contest's name in the header is %(tag)s.") % {"tag": rules.contest_tags[0]}
    if rules.demands:
        yield _("Besides call and category, a Russian station must give %(demands)s.") % {
            "demands": _listed(map(demand_name, rules.demands))
        }


def _flags(rules: Rules) -> Iterator[str]:
    demands = {
        "rank_too_low": rules.min_rank
        and _(
            "Entrants of the main standings need sport rank %(rank)s or higher; prize-winners must state theirs."
        )
        % {"rank": rules.min_rank},
        "away_without_suffix": rules.suffix_when_away
        and _("A station outside the federal district of its callsign must add /digit to the call."),
        "inexact_frequencies": rules.exact_frequencies
        and _("Those who contend for prizes must log frequencies to the kilohertz."),
        "sideband_in_forbidden_segment": rules.whole_sideband
        and rules.forbidden
        and _("In phone, the whole sideband of 3 kHz must keep out of the forbidden segment."),
        "name_not_in_full": rules.names_in_russian
        and _("A Russian operator's surname, name and patronymic are written in Russian."),
    }
    stated = [with_clause(str(text), rules.clauses.get(code, "")) for code, text in demands.items() if text]
    if stated:
        yield from stated
        yield _("The judges are told of a breach, and decide what follows from it.")


def _deadlines(rules: Rules) -> Iterator[str]:
    yield _("Logs are due by %(deadline)s, that minute included.") % {
        "deadline": _in_both_zones(rules.deadline)
    }
    if rules.late_logs == "refused" or rules.closes == rules.deadline:
        yield _("A later log is refused.")
    else:
        yield (
            _("A later log serves as a check log.")
            if rules.late_logs == "checklog"
            else _("A later log waits for the judges' decision.")
        )
        if rules.closes:
            yield _("None is taken after %(closes)s.") % {"closes": _in_both_zones(rules.closes)}
        if rules.preliminary_results_end_intake:
            yield _("None is taken once preliminary results are published.")
    if days := rules.protest_days:
        yield ngettext(
            "Protests are taken for %(count)d day from the preliminary results.",
            "Protests are taken for %(count)d days from the preliminary results.",
            days,
        ) % {"count": days}
    else:
        yield _("No time is set aside for protests.")
