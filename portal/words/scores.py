"""How a score is made up, and how a tie was broken: the same figures on every page and paper."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Literal, NamedTuple

from judging.core.numbers import exact, plain
from judging.output.report import Report
from judging.output.summary import EntrySummary
from judging.rules import Rules
from portal.common.language import current_language, ngettext, pgettext
from portal.common.language import gettext as _
from portal.words.results import pick, with_clause


class SumRow(NamedTuple):
    label: str
    # With the sign that joins it to the rows above: "+ 62", "× 12", "= 3288".
    value: str


class ScoreColumn(NamedTuple):
    kind: Literal["part", "points", "multiplier", "factor", "late_bonus", "penalty"]
    title: str
    # A factor such as 1/3 stays text.
    of: Callable[[EntrySummary], float | str]


class Tie(NamedTuple):
    calls: list[str]
    text: str


def number_words(number: float | str) -> str:
    """With the language's decimal sign."""
    text = str(number)
    return text.replace(".", ",") if "." in text and current_language() == "ru" else text


def score_columns(entries: Sequence[EntrySummary], *, split: bool = True) -> list[ScoreColumn]:
    """The steps to the score, without those that change none of these entries'. Empty if it is just the points."""
    steps = [
        column
        for column, idle in (
            (ScoreColumn("multiplier", pgettext("sum", "Multiplier"), lambda e: e["multiplier"]), 1),
            (ScoreColumn("factor", pgettext("sum", "Factor"), _factor), 1),
            (ScoreColumn("late_bonus", pgettext("sum", "Bonuses"), lambda e: e.get("late_bonus", 0)), 0),
            (ScoreColumn("penalty", pgettext("sum", "Penalty"), lambda e: e["penalty"]), 0),
        )
        if any(column.of(entry) != idle for entry in entries)
    ]
    parts = entries[0].get("parts", []) if entries and split else []
    first = [ScoreColumn("part", pick(part["title"]), _part(n)) for n, part in enumerate(parts)]
    if steps and not first:
        first = [ScoreColumn("points", pgettext("sheet", "Points"), lambda e: e["points"])]
    return first + steps


def formula(columns: Sequence[ScoreColumn], terms: Sequence[str]) -> str:
    """A term for each column, as in "(140 + 45) × 12 − 30". An empty term is left out."""
    signs = {"multiplier": "×", "factor": "×", "late_bonus": "+", "penalty": "−"}
    shown = [(column.kind, term) for column, term in zip(columns, terms, strict=True) if term]
    points = [term for kind, term in shown if kind not in signs]
    steps = [f"{signs[kind]} {term}" for kind, term in shown if kind in signs]
    text = " + ".join(points)
    return " ".join([f"({text})" if len(points) > 1 and steps and steps[0][0] == "×" else text, *steps])


def score_sum(entry: EntrySummary, report: Report) -> list[SumRow]:
    """From the contacts' points down to the score."""
    (_title, of_contacts), *others = _parts(entry, report)
    scoring = sum(line.points > 0 for line in report.lines)
    label = ngettext("Points for %(count)d contact", "Points for %(count)d contacts", scoring)
    if report.is_listener:
        label = ngettext("Points for %(count)d contact heard", "Points for %(count)d contacts heard", scoring)
    rows = [SumRow(label % {"count": scoring}, number_words(of_contacts))]
    rows += [SumRow(title, f"+ {number_words(points)}") for title, points in others if points]

    times = [SumRow(pgettext("sum", "Multiplier"), f"× {entry['multiplier']}")] * bool(report.multipliers)
    if (factor := _factor(entry)) != 1:
        times.append(SumRow(pgettext("sum", "Factor"), f"× {number_words(factor)}"))
    if times and len(rows) > 1:
        rows.append(SumRow(pgettext("sum", "Points in all"), f"= {number_words(entry['points'])}"))
    rows += times
    if late := entry.get("late_bonus", 0):
        rows.append(SumRow(_with_count(pgettext("sum", "Bonuses"), late, report), f"+ {late}"))
    if entry["penalty"]:
        rows.append(SumRow(_penalty_label(entry), f"− {entry['penalty']}"))
    return [*rows, SumRow(_score_label(entry), f"= {entry['score']}")]


def broken_ties(ranked: Sequence[tuple[int | None, EntrySummary]], rules: Rules) -> Iterator[Tie]:
    """`ranked` is a table's places and entries, best first. Entries that share their place need no word."""
    for score, run in groupby((row for row in ranked if row[0]), key=lambda row: row[1]["score"]):
        places, entries = zip(*run, strict=True)
        if len(set(places)) > 1:
            calls = [entry["call"] for entry in entries]
            text = _("%(calls)s have the same score, %(score)d.") % {
                "calls": ", ".join(calls),
                "score": score,
            }
            how = " ".join(_tie_breaks(entries, len(set(places)), rules))
            yield Tie(calls, f"{text} {with_clause(how, rules.clauses.get('tie_break', ''))}")


def _tie_breaks(entries: Sequence[EntrySummary], places: int, rules: Rules) -> Iterator[str]:
    """The regulation's criteria in their order, as far as they told these entries apart."""
    sentences = {
        "confirmed_share": _("The higher share of confirmed contacts decides: %(figures)s."),
        "more_contacts": _("The greater number of confirmed contacts decides: %(figures)s."),
        "fewer_contacts": _("The smaller number of confirmed contacts decides: %(figures)s."),
        "more_multipliers": _("The higher multiplier decides: %(figures)s."),
    }
    seen: list[tuple[float, ...]] = [() for _entry in entries]
    for name in () if "tie_break" in rules.python_parts else rules.regulation.score.tie_break:
        if name == "earlier_finish":
            yield _("The earlier last contact decides.")
            return
        values, texts = zip(*(_tie_figure(name, entry) for entry in entries), strict=True)
        told_apart, seen = len(set(seen)), [(*old, new) for old, new in zip(seen, values, strict=True)]
        if len(set(seen)) > told_apart:
            figures = "; ".join(f"{e['call']} — {text}" for e, text in zip(entries, texts, strict=True))
            yield sentences[name] % {"figures": figures}
        if len(set(seen)) >= places:
            return
    yield _("The regulation's rule for equal scores decides.")


def _tie_figure(name: str, entry: EntrySummary) -> tuple[float, str]:
    confirmed, claimed = entry["confirmed_qsos"], entry["claimed_qsos"]
    if name == "confirmed_share":
        share = confirmed / (claimed or 1)
        percent = number_words(f"{100 * share:.1f}")
        return share, f"{confirmed} {pgettext('37 of 41', 'of')} {claimed} ({percent} %)"
    value = entry["multiplier"] if name == "more_multipliers" else confirmed
    return value, str(value)


def _part(index: int) -> Callable[[EntrySummary], float]:
    return lambda entry: entry["parts"][index]["points"]


def _factor(entry: EntrySummary) -> float | str:
    text = entry.get("factor", "1")
    return text if "/" in text else plain(exact(float(text)))


def _parts(entry: EntrySummary, report: Report) -> list[tuple[str, float]]:
    if "parts" not in entry:
        # Version 1.0.0 stored no split, and had one kind of bonus.
        bonus = report.bonus_points * len(report.bonuses)
        return [
            ("", entry["points"] - bonus),
            (_with_count(pgettext("sum", "Bonuses"), bonus, report), bonus),
        ]
    parts = [(pick(part["title"]), part["points"]) for part in entry["parts"]] or [("", entry["points"])]
    # Bonuses come last.
    if len(parts) > 1 and not entry["late_bonus"]:
        parts[-1] = _with_count(*parts[-1], report), parts[-1][1]
    return parts


def _with_count(title: str, points: float, report: Report) -> str:
    """Where all of the report's bonuses are alike and make up these points: "Squares, 29 × 2"."""
    count, kinds = len(report.bonuses), {gain.kind for gain in report.bonuses}
    is_plain = len(kinds) == 1 and count * report.bonus_points == points
    return f"{title}, {count} × {report.bonus_points}" if is_plain else title


def _penalty_label(entry: EntrySummary) -> str:
    """A penalty is always given as what it takes from the score, so points that are multiplied need a word."""
    if not (points := entry.get("contact_penalty", 0)):
        return pgettext("sum", "Penalty")
    taken = min(points, entry["points"])
    factors = [taken, *(each for each in (entry["multiplier"], _factor(entry)) if each != 1)]
    figures: Mapping[str, str] = {
        "points": number_words(points),
        "sum": " × ".join(map(number_words, factors)),
    }
    label = _("Penalty for contacts: %(sum)s")
    if taken < points:
        label = _("Penalty for contacts (%(points)s, but no more than all points): %(sum)s")
    is_ruled_too = entry["penalty"] - _multiplied(taken, entry) >= 1
    return label % figures + (_(", and the judges' penalty") if is_ruled_too else "")


def _score_label(entry: EntrySummary) -> str:
    total = _multiplied(entry["points"], entry) + entry.get("late_bonus", 0) - entry["penalty"]
    if total <= -1:
        return pgettext("sum", "Score, which cannot be below 0")
    return pgettext("sum", "Score") if total == entry["score"] else pgettext("sum", "Score, rounded")


def _multiplied(points: float, entry: EntrySummary) -> Fraction:
    return exact(points) * entry["multiplier"] * Fraction(entry.get("factor", "1"))
