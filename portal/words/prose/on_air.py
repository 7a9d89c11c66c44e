"""When and where contacts are made, what is sent, and what limits an operator."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from judging.core.bands import ANY_MODE, CW, MODE_OF, PHONE, Emission, band_edges
from judging.core.clock import MINUTE
from judging.core.exchange import REPORT
from judging.rules import Rules
from judging.rules.model import Alternative, ExchangeField, Limit, Period, Regulation
from judging.rules.vocabulary import MODES, REGIONS
from judging.writers.logs import exchange_text
from judging.writers.sample import sample_exchange
from portal.common.language import gettext as _
from portal.common.language import ngettext, pgettext
from portal.words.dates import time_text
from portal.words.facts import fact_name
from portal.words.prose.conditions import (
    any_of,
    condition_text,
    fact_text,
    figure,
    listed,
    scope_text,
    sentence,
    shortened,
)
from portal.words.results import band_name, pick
from portal.words.rulings import duration_text

MOSCOW = timedelta(hours=3)
MAX_TOURS_SHOWN = 24


def in_both_zones(moment: datetime) -> str:
    moscow = moment + MOSCOW
    return _("%(utc)s UTC (%(moscow)s Moscow time)") % {
        "utc": time_text(moment),
        "moscow": f"{moscow:%H:%M}" if moscow.date() == moment.date() else time_text(moscow),
    }


def periods(rules: Rules) -> Iterator[str]:
    yield _("The contest runs from %(begins)s to %(ends)s, the last minute included.") % {
        "begins": in_both_zones(rules.start),
        "ends": in_both_zones(rules.ends),
    }
    rows = rules.regulation.periods
    for number, period in enumerate(rows, 1):
        if len(rows) > 1:
            words = {"number": number, "begins": time_text(period.start), "ends": time_text(period.end)}
            text = _("Period %(number)d: from %(begins)s to %(ends)s UTC") % words
            yield "; ".join([text, *_only(period.bands, period.modes)]) + "."
        if period.tours > 1:
            yield _tours(period)
    if len(rows) > 1:
        yield _("Contacts outside these periods do not count.")


def _only(bands: Iterable[str], modes: Iterable[str]) -> Iterator[str]:
    for names in (list(map(band_name, bands)), mode_names(modes)):
        if names:
            yield _("only %(what)s") % {"what": listed(names)}


def _tours(period: Period) -> str:
    length = (period.end - period.start + MINUTE) / period.tours
    starts = [period.start + number * length for number in range(period.tours)]
    tours = [f"{start:%H:%M}–{start + length - MINUTE:%H:%M}" for start in starts]
    return ngettext(
        "It has %(count)d tour of %(length)s: %(tours)s UTC.",
        "It has %(count)d tours of %(length)s: %(tours)s UTC.",
        period.tours,
    ) % {
        "count": period.tours,
        "length": duration_text(length // MINUTE),
        "tours": ", ".join(tours if len(tours) <= MAX_TOURS_SHOWN else [*tours[:2], "…", tours[-1]]),
    }


def frequencies(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    bands = listed(map(band_name, rules.bands))
    yield (_("Bands: %(bands)s.") if len(rules.bands) > 1 else _("Band: %(bands)s.")) % {"bands": bands}
    edges, usual = band_edges(REGIONS[regulation.band_edges]), band_edges(1)
    if wider := [f"{edges[band][0]}–{edges[band][1]}" for band in rules.bands if edges[band] != usual[band]]:
        yield _("Band edges are taken as %(edges)s kHz.") % {"edges": listed(wider)}
    yield _("Modes: %(modes)s.") % {"modes": listed(list(_modes(rules.emissions)) or ["—"])}
    segments: dict[tuple[bool, tuple[str, ...]], list[str]] = {}
    for each in regulation.segments:
        segments.setdefault((each.forbidden, each.modes), []).append(
            f"{figure(each.low)}–{figure(each.high)}"
        )
    for (is_forbidden, modes), ranges in segments.items():
        form = (
            _("Contacts inside %(segments)s kHz do not count.")
            if is_forbidden
            else _("On their bands, only %(segments)s kHz may be used.")
        )
        text = form % {"segments": listed(ranges)}
        yield (
            sentence(f"{listed(mode_names(modes))}: {text[:1].lower()}{text[1:-1]}")
            if mode_names(modes)
            else text
        )


def mode_names(modes: Iterable[str]) -> list[str]:
    return list(_modes(emission for mode in modes for emission in MODES[mode]))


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


def exchange(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    if not rules.exchange:
        return
    yield _("The exchange: %(fields)s, such as %(example)s.") % {
        "fields": listed(map(_field, regulation.exchange)),
        "example": exchange_text(sample_exchange(rules), rules),
    }
    for row in regulation.exchange:
        for part in row.either if any(each.when.any_of for each in row.either) else ():
            words = {"field": _part(part), "condition": condition_text(part.when, regulation)}
            yield (
                _("If %(condition)s, the station sends: %(field)s.")
                if part.when.any_of
                else _("The others send: %(field)s.")
            ) % words


def _part(part: ExchangeField | Alternative) -> str:
    is_own = part.name and part.type in ("word", "number", "code")
    return f"{part.name if is_own else fact_name(part.type)} ({shortened(part.values)})".removesuffix(" ()")


def _field(row: ExchangeField) -> str:
    name = pick(row.title) or any_of(map(_part, row.either or (row,)))
    remarks = [shortened(row.values)] if row.title and row.values else []
    if row.low is not None or row.high is not None:
        remarks.append(f"{row.low or 0}–{'…' if row.high is None else row.high}")
    remarks += [_("counted anew on each band")] * row.per_band
    remarks += [_("may be left out")] * row.optional
    return f"{name} ({'; '.join(remarks)})" if remarks else name


def repeats(rules: Rules) -> Iterator[str]:
    regulation, terms = rules.regulation, rules.regulation.repeats
    if terms.unlimited:
        yield _("Repeated contacts are not restricted.")
    else:
        yield _("A station may be worked once %(where)s.") % {"where": scope_text(terms.per)}
        if facts := [fact_text(part, regulation) for part in terms.per if "_" in part]:
            yield _("It may be worked again when %(facts)s has changed.") % {"facts": any_of(facts)}
        if terms.again_after_minutes:
            yield _("It may be worked again after %(time)s.") % {
                "time": duration_text(terms.again_after_minutes)
            }
        is_penalised = any(
            "dupe" in row.verdicts and (row.penalty or row.penalty_points) for row in regulation.outcomes
        )
        yield (
            _("The first contact that counts is scored.")
            if is_penalised
            else _("The first contact that counts is scored, and a repeat costs no penalty.")
        )
    if terms.pause_minutes:
        within = {"tour": _("in one tour"), "band": _("on one band"), "mode": _("in one mode")}
        text = _("At least %(minutes)d min must pass between contacts with one station") % {
            "minutes": terms.pause_minutes
        }
        text = " ".join([text, *(within[part] for part in terms.pause_per)])
        if count := terms.pause_unless_between:
            text += ngettext(
                ", unless %(count)d contact with another station came between",
                ", unless %(count)d contacts with other stations came between",
                count,
            ) % {"count": count}
        yield f"{text}."


def limits(rules: Rules) -> Iterator[str]:
    for row in rules.regulation.limits:
        if terms := list(limit_terms(row)):
            yield _limit(row, terms, rules.regulation)
    if rules.regulation.limits:
        yield _("Contacts that break a limit do not count, but still confirm the correspondent's.")


def _limit(row: Limit, terms: list[str], regulation: Regulation) -> str:
    words = {"terms": "; ".join(terms), "condition": condition_text(row.when, regulation)}
    return (
        _("Limits, if %(condition)s: %(terms)s.") if row.when.any_of else _("Limits for everyone: %(terms)s.")
    ) % words


def limit_terms(row: Limit) -> Iterator[str]:
    if (count := row.band_changes) is not None:
        yield ngettext("at most %(count)d band change", "at most %(count)d band changes", count) % {
            "count": count
        }
    if (count := row.band_changes_per_hour) is not None:
        yield ngettext(
            "at most %(count)d band change in a clock hour",
            "at most %(count)d band changes in a clock hour",
            count,
        ) % {"count": count}
    if row.minutes_on_band:
        yield {
            "none": _("at least %(time)s on a band"),
            "any_band": _(
                "at least %(time)s on a band, though new multipliers may be worked on other bands meanwhile"
            ),
            "one_band": _(
                "at least %(time)s on a band, though new multipliers may be worked on one other band "
                "meanwhile"
            ),
        }[row.multiplier_exception] % {"time": duration_text(row.minutes_on_band)}
    if row.operating_minutes:
        words = {"time": duration_text(row.operating_minutes), "pause": duration_text(row.min_break_minutes)}
        yield _("at most %(time)s of operating, a break being %(pause)s or more") % words
    if row.per_transmitter:
        yield _("each transmitter is counted apart")


def cross_check(rules: Rules) -> Iterator[str]:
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
