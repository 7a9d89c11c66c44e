"""What a log must hold, and when it must come."""

from collections.abc import Iterator

from judging.readers.formats import FORMATS
from judging.rules import Rules
from portal.common.language import gettext as _
from portal.common.language import ngettext
from portal.words.prose.conditions import listed
from portal.words.prose.on_air import in_both_zones
from portal.words.results import demand_name, with_clause


def contents(rules: Rules) -> Iterator[str]:
    log_format = FORMATS[rules.log_format]
    yield _(
        "Send the log in the %(format)s format, as a file named CALL.%(extension)s, with times in UTC."
    ) % {
        "format": _(" or ").join(log_format.titles),
        "extension": log_format.extension,
    }
    if FORMATS[rules.log_format].one_band_per_file and len(rules.bands) > 1:
        yield _("Send a file for each band: together they are one entry.")
    if rules.contest_tags:
        yield _("The contest's name in the header is %(tag)s.") % {"tag": rules.contest_tags[0]}
    if rules.demands:
        yield _("Besides call and category, a Russian station must give %(demands)s.") % {
            "demands": listed(map(demand_name, rules.demands))
        }
        yield (
            _("A log that lacks any of this is scored, and the judges weigh what it lacks.")
            if rules.missing_details == "scored"
            else _("A log that lacks any of this serves as a check log until it is completed.")
        )


def flags(rules: Rules) -> Iterator[str]:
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


def deadlines(rules: Rules) -> Iterator[str]:
    yield _("Logs are due by %(deadline)s, that minute included.") % {
        "deadline": in_both_zones(rules.deadline)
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
            yield _("None is taken after %(closes)s.") % {"closes": in_both_zones(rules.closes)}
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
