"""Points, multipliers, penalties and the score."""

from collections.abc import Iterator, Sequence

from judging.core.lines import Verdict
from judging.core.numbers import Number
from judging.rules import Rules
from judging.rules.model import Bonus, Multiplier, Outcome, PointRow, Regulation
from judging.rules.points import grid_of
from portal.common.language import gettext as _
from portal.common.language import ngettext, pgettext
from portal.words.prose.conditions import (
    any_of,
    condition_text,
    fact_text,
    figure,
    listed,
    provided,
    scope_text,
    sentence,
)
from portal.words.verdicts import verdict_name

# A larger table of points is only named; `wsem rules --definition` shows it.
MAX_CELLS_SHOWN = 100


def points_text(points: Number) -> str:
    # A fraction takes the form of "2 points" in both languages.
    count = points if isinstance(points, int) else 2
    return ngettext("%(number)s point", "%(number)s points", count) % {"number": figure(points)}


def points(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    if "points" in rules.python_parts or not regulation.points:
        return
    if len(regulation.points) == 1:
        row = regulation.points[0]
        gives = _("A contact gives %(points)s") % {"points": _terms(row, regulation)}
        yield sentence(provided(gives, row.when, regulation))
    else:
        yield _("A contact's points go by the first of these that fits.")
        for row in regulation.points:
            yield _row(row, regulation)
    if regulation.points[-1].when.any_of:
        yield _("Any other contact gives no points.")
    for row in regulation.extra_points:
        added = _("To that is added %(points)s") % {"points": _terms(row, regulation)}
        yield sentence(provided(added, row.when, regulation))
    for factor in regulation.point_factors:
        times = _("A contact's points are multiplied by %(times)s") % {"times": figure(factor.times)}
        yield sentence(provided(times, factor.when, regulation))
    if (rounding := regulation.score.contact_rounding) != "exact":
        yield _("Each contact's points are %(rounded)s.") % {"rounded": _rounded(rounding)}
    yield from _positions(rules)


def _row(row: PointRow, regulation: Regulation) -> str:
    words = {"points": _terms(row, regulation), "condition": condition_text(row.when, regulation)}
    return (_("If %(condition)s: %(points)s.") if row.when.any_of else _("Otherwise: %(points)s.")) % words


def _rounded(rounding: str) -> str:
    return {
        "up": _("rounded up"),
        "down": _("rounded down"),
        "nearest": _("rounded to the nearest whole number"),
    }[rounding]


def _terms(row: PointRow, regulation: Regulation) -> str:
    terms = []
    if row.per_step:
        form = {
            "up": _("%(points)s for each started %(km)s km"),
            "down": _("%(points)s for each full %(km)s km"),
            "nearest": _("%(points)s for each %(km)s km, to the nearest"),
        }[row.rounding]
        terms.append(form % {"points": points_text(row.per_step), "km": figure(row.step_km)})
    if row.log_km:
        form = _("%(times)s × the decimal logarithm of the kilometres, %(rounded)s")
        terms.append(form % {"times": figure(row.log_km), "rounded": _rounded(row.rounding)})
    times = "" if row.times == 1 else f" × {figure(row.times)}"
    if row.value:
        terms.append(fact_text(row.value, regulation) + times)
    if row.difference:
        one, other = (fact_text(fact, regulation) for fact in row.difference)
        terms.append(_("the difference between %(one)s and %(other)s") % {"one": one, "other": other} + times)
    if row.table_by:
        terms.append(_grid(row, regulation) + times)
    if row.points or not terms:
        terms.append(points_text(row.points))
    return pgettext("sum", ", plus ").join(terms)


def _grid(row: PointRow, regulation: Regulation) -> str:
    one, other = (fact_text(fact, regulation) for fact in row.table_by)
    text = _("points from a table, by %(one)s and %(other)s") % {"one": one, "other": other}
    if len(grid := grid_of(row.table)) > MAX_CELLS_SHOWN:
        return text
    return f"{text} ({'; '.join(f'{a}–{b}: {figure(cell)}' for (a, b), cell in grid.items())})"


def _positions(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    sources = {"exchange": _("the square that it sends"), "header": _("the locator in its log")}
    for row in regulation.positions:
        places = pgettext("list", ", failing that ").join(
            filter(None, [*map(sources.get, row.prefer), row.locator])
        )
        text = _("A station's position is taken to be %(places)s") % {"places": places or "—"}
        yield sentence(provided(text, row.when, regulation))
    if any(row.per_step or row.log_km for row in (*regulation.points, *regulation.extra_points)):
        yield _("Distance is measured along the great circle; a locator stands for its centre.")


def gains(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    for bonus in regulation.bonuses if "bonuses" not in rules.python_parts else ():
        if not bonus.each:
            form = _("A bonus of %(points)s is given once %(scope)s for a contact")
        else:
            form = _("A bonus of %(points)s is given for each new value of %(fact)s, once %(scope)s")
        yield from _gain(form, bonus, {"points": points_text(bonus.points)}, regulation)
        if bonus.after_multiplying:
            yield _("It is added after multiplying.")
    for row in regulation.multipliers if "multipliers" not in rules.python_parts else ():
        form = _("Each new value of %(fact)s adds %(weight)d to the multiplier, once %(scope)s")
        yield from _gain(form, row, {"weight": row.weight}, regulation)


def _gain(
    form: str, row: Bonus | Multiplier, words: dict[str, object], regulation: Regulation
) -> Iterator[str]:
    text = form % {**words, "fact": fact_text(row.each, regulation), "scope": scope_text(row.per)}
    yield sentence(provided(text, row.when, regulation))
    if row.first:
        yield _("Characters taken from its beginning: %(count)d.") % {"count": row.first}
    if row.last:
        yield _("Characters taken from its end: %(count)d.") % {"count": row.last}
    if not row.own:
        yield _("One's own does not count.")
    if row.needs_points:
        yield _("A contact of 0 points does not bring it.")


def score(rules: Rules) -> Iterator[str]:
    regulation, own = rules.regulation, rules.python_parts
    if own.isdisjoint({"points", "multipliers", "bonuses"}):
        yield _("The score is: %(formula)s.") % {"formula": _formula(regulation)}
    for factor in regulation.score.factors:
        times = _("The score's factor is %(times)s") % {"times": figure(factor.times)}
        yield sentence(provided(times, factor.when, regulation))
    if (
        any(not isinstance(factor.times, int) for factor in regulation.score.factors)
        or regulation.score.rounding != "nearest"
    ):
        yield _("The score is %(rounded)s.") % {"rounded": _rounded(regulation.score.rounding)}
    if regulation.score.tie_break and "tie_break" not in own:
        rules_in_turn = pgettext("list", ", then ").join(map(tie_break_name, regulation.score.tie_break))
        yield _("Between equal scores the higher place goes to %(rules)s.") % {"rules": rules_in_turn}


def tie_break_name(name: str) -> str:
    return {
        "confirmed_share": _("the higher share of confirmed contacts"),
        "more_contacts": _("more confirmed contacts"),
        "fewer_contacts": _("fewer confirmed contacts"),
        "more_multipliers": _("the higher multiplier"),
        "earlier_finish": _("the earlier last contact"),
    }[name]


def _formula(regulation: Regulation) -> str:
    bonuses = {bonus.after_multiplying for bonus in regulation.bonuses}
    inner = [pgettext("formula", "the contacts' points")]
    inner += [pgettext("formula", "+ bonuses")] * (False in bonuses)
    inner += [pgettext("formula", "− penalties")] * any(
        row.penalty or row.penalty_points for row in regulation.outcomes
    )
    outer = [pgettext("formula", "× the multiplier")] * bool(regulation.multipliers)
    outer += [pgettext("formula", "× the factor")] * bool(regulation.score.factors)
    text = f"({' '.join(inner)})" if outer and len(inner) > 1 else " ".join(inner)
    return " ".join([text, *outer, *[pgettext("formula", "+ bonuses")] * (True in bonuses)])


def outcomes(rules: Rules) -> Iterator[str]:
    regulation = rules.regulation
    if rules.scoring_verdicts == {Verdict.OK}:
        yield _("Only confirmed contacts score, so those with stations that sent no log do not.")
    for row in regulation.outcomes if "points" not in rules.python_parts else ():
        yield _outcome(row)


def _verdicts(verdicts: Sequence[str]) -> str:
    return any_of(pgettext("change", "“%(name)s”") % {"name": verdict_name(verdict)} for verdict in verdicts)


def _outcome(row: Outcome) -> str:
    effects = []
    if row.share:
        share = _("gives %(percent)s %% of its points") % {"percent": figure(row.share * 100)}
        effects.append(_("gives its full points") if row.share == 1 else share)
    elif not (row.penalty or row.penalty_points):
        effects.append(_("gives no points"))
    if row.penalty:
        effects.append(_("costs a penalty of its points × %(times)s") % {"times": figure(row.penalty)})
    if row.penalty_points:
        effects.append(_("costs a penalty of %(points)s") % {"points": points_text(row.penalty_points)})
    if row.multipliers == "if_copied":
        effects.append(_("brings the multipliers and bonuses that were copied right"))
    elif row.multipliers == "no" and row.share:
        effects.append(_("brings no multiplier or bonus"))
    elif row.multipliers == "yes" and not row.share:
        effects.append(_("still brings multipliers and bonuses"))
    text = _("A contact judged %(verdicts)s %(effects)s") % {
        "verdicts": _verdicts(row.verdicts),
        "effects": listed(effects),
    }
    if row.min_logs:
        text += ngettext(
            ", if that call stands in at least %(count)d log",
            ", if that call stands in at least %(count)d logs",
            row.min_logs,
        ) % {"count": row.min_logs}
    if row.min_lines:
        text += ngettext(
            ", if that call stands in at least %(count)d line of the logs",
            ", if that call stands in at least %(count)d lines of the logs",
            row.min_lines,
        ) % {"count": row.min_lines}
    return f"{text}."


def listeners(rules: Rules) -> Iterator[str]:
    if "points" not in rules.python_parts and any(each.declared.listener for each in rules.categories):
        terms = rules.regulation.listeners
        yield _(
            "A listener gets %(both)s for a contact heard on both sides and %(one)s for one side. A "
            "call scores once in a tour on each band. As the side that does not score it may stand in "
            "a tour at most this often: %(idle)d."
        ) % {
            "both": points_text(terms.both_sides),
            "one": points_text(terms.one_side),
            "idle": terms.idle_per_tour,
        }


def disqualification(rules: Rules) -> Iterator[str]:
    limits = rules.regulation.disqualification
    if "disqualify" in rules.python_parts:
        return
    if limits.lost_percent is not None:
        words = {
            "percent": figure(limits.lost_percent),
            "verdicts": limits.lost_verdicts and _verdicts(limits.lost_verdicts),
        }
        yield (
            _(
                "An entry is disqualified when more than %(percent)s %% of its contacts are judged "
                "%(verdicts)s."
            )
            if limits.lost_verdicts
            else _(
                "An entry is disqualified when more than %(percent)s %% of its contacts fail the "
                "cross-check; those with stations that sent no log are not counted as failed."
            )
        ) % words
    if limits.serial_faults_percent is not None:
        yield _(
            "An entry is disqualified when more than %(percent)s %% of its serials are skipped or repeated."
        ) % {"percent": figure(limits.serial_faults_percent)}
