"""`{% load results %}`: how the public pages write dates, figures and the words of a result."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django import template
from django.core.paginator import Page
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from judging.core.declarations import Prize
from judging.engine.standings import PODIUM
from judging.output.summary import AwardSummary, EntrySummary
from judging.rules import Rules
from portal.models import Contest
from portal.public import report_rows
from portal.public.cache import page_of
from portal.public.check_report import clock, frequency
from portal.public.results import release_context
from portal.public.tables import Row, paged, tables_of
from portal.queries.branding import contest_branding
from portal.queries.releases import releases_of
from portal.queries.results import Results
from portal.words import results as words
from portal.words.dates import day_text
from portal.words.scores import ScoreColumn, formula, number_words

register = template.Library()
register.filter("band", words.band_name)
register.filter("change", words.change_text)
register.filter("clock", clock)
register.filter("lost_contacts", report_rows.lost_contacts)
register.filter("contact_rows", report_rows.contact_rows)
register.filter("place_rows", report_rows.place_rows)
register.filter("gain_items", report_rows.gain_items)
register.filter("timeline_shapes", report_rows.timeline_shapes)
register.filter("timeline_rows", report_rows.timeline_rows)
register.filter("frequency", frequency)
register.filter("status", words.status_name)
register.filter("subject", words.subject_name)
register.filter("words", words.pick)

NBSP = "\N{NO-BREAK SPACE}"


@register.filter
def day(when: datetime) -> str:
    return day_text(when).replace(" ", NBSP, 1)


@register.filter
def moment(when: datetime) -> str:
    return f"{day(when)}, {when:%H:%M}{NBSP}UTC"


@register.filter
def hours(rules: Rules) -> str:
    if rules.start.date() != rules.ends.date():
        return f"{moment(rules.start)} – {moment(rules.ends)}"
    return f"{day(rules.start)}, {rules.start:%H:%M}–{rules.ends:%H:%M}{NBSP}UTC"


@register.filter
def figure(number: float | str) -> str:
    is_long = not isinstance(number, str) and abs(number) >= 10_000
    return number_words(f"{number:,}".replace(",", NBSP) if is_long else number)


@register.filter
def arithmetic(entry: EntrySummary, columns: Sequence[ScoreColumn]) -> str:
    idle = {"factor": 1, "penalty": 0}
    values = ((column.kind, column.of(entry)) for column in columns)
    return formula(columns, ["" if value == idle.get(kind) else figure(value) for kind, value in values])


@register.filter
def region(entry: EntrySummary, results: Results) -> str:
    return results.region(entry)


@register.filter
def people(operators: Iterable[dict[str, str]]) -> str:
    names = ((each["name"] or each["call"], words.rank_name(each["rank"])) for each in operators)
    return ", ".join(f"{name} ({rank})" if rank else name for name, rank in names if name)


@register.filter
def award(prize: AwardSummary, results: Results) -> str:
    return words.award_text(prize, results.summary["champion"])


@register.filter
def distinctions(row: Row, results: Results) -> list[str]:
    """The row's awards, but for the one that everybody in the entry's table gets."""
    entry = row.result.summary
    common = next((table.others for table in results.rules.tables if table.code == entry["standing"]), None)
    own = [each for each in row.awards if each["prize"] != common or each["among"]]
    # The row already says the place.
    return [award(each if each["among"] else {**each, "place": None}, results) for each in own]


@register.filter
def reasons(entry: EntrySummary, results: Results) -> list[str]:
    return results.reasons(entry)


@register.filter
def page_numbers(page: Page[object]) -> list[str | int]:
    return list(page.paginator.get_elided_page_range(page.number, on_each_side=3, on_ends=1))


@register.simple_tag
def place(number: int | None, awards: Sequence[AwardSummary]) -> str:
    """In a medal's colour only where the place wins something."""
    wins = any(each["place"] and not each["among"] and each["prize"] != Prize.CERTIFICATE for each in awards)
    if number and number <= PODIUM and wins:
        return format_html('<span class="medal place-{0}">{0}</span>', number)
    return str(number or "—")


@register.simple_tag(takes_context=True)
def entry_url(context: template.Context, call: str) -> str:
    results: Results = context["results"]
    return results.url("entry", call)


@register.simple_tag(takes_context=True)
def results_url(context: template.Context, page: str, *arguments: str) -> str:
    """A page or file of the release or draft that is being shown."""
    results: Results = context["results"]
    return results.url(page, *arguments)


@register.inclusion_tag("public/parts/organiser.html")
def organiser(contest: Contest) -> dict[str, object]:
    return {"contest": contest, **contest_branding(contest)._asdict()}


@register.simple_tag
def results_overview(contest: Contest) -> SafeString:
    """The leaders of each table of the current release; nothing before there is one."""
    if not (releases := releases_of(contest)):
        return mark_safe("")
    results = Results(releases[-1], releases)

    def make() -> HttpResponse:
        parts = paged(tables_of(results))
        tables = [part for part in parts if part.is_competition and not part.is_continued]
        context = {**release_context(results), "tables": tables}
        return HttpResponse(render_to_string("public/parts/overview.html", context))

    return mark_safe(page_of(results, "overview", make).content.decode())
