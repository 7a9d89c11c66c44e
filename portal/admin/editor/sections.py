"""The editor's pages, in the order of a Russian regulation."""

from typing import NamedTuple

from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise


class Section(NamedTuple):
    title: StrOrPromise
    # Of judging.rules.model.Regulation.
    keys: tuple[str, ...]


SECTIONS = {
    "title": Section(
        pgettext_lazy("editor section", "Title"),
        ("title", "document", "disciplines", "summary", "origin", "name"),
    ),
    "dates": Section(pgettext_lazy("editor section", "Dates and tours"), ("periods",)),
    "bands": Section(
        pgettext_lazy("editor section", "Bands and modes"), ("bands", "modes", "segments", "band_edges")
    ),
    "exchange": Section(pgettext_lazy("editor section", "Exchange"), ("exchange",)),
    "repeats": Section(pgettext_lazy("editor section", "Repeats"), ("repeats", "limits")),
    "points": Section(
        pgettext_lazy("editor section", "Points"),
        ("points", "extra_points", "bonuses", "point_factors", "positions"),
    ),
    "multipliers": Section(pgettext_lazy("editor section", "Multipliers"), ("multipliers", "score")),
    "checking": Section(
        pgettext_lazy("editor section", "Checking"), ("checking", "outcomes", "disqualification")
    ),
    "categories": Section(
        pgettext_lazy("editor section", "Categories"), ("categories", "entrants", "listeners")
    ),
    "tables": Section(
        pgettext_lazy("editor section", "Standings and teams"),
        ("tables", "teams", "clubs", "rankings", "band_tables"),
    ),
    "awards": Section(pgettext_lazy("editor section", "Awards"), ("champion", "awards")),
    "logs": Section(pgettext_lazy("editor section", "Logs and deadlines"), ("logs",)),
    "clauses": Section(pgettext_lazy("editor section", "Clauses and notes"), ("clauses", "notes")),
    "lists": Section(pgettext_lazy("editor section", "Lists"), ("lists", "country_file", "r150_table")),
    "examples": Section(pgettext_lazy("editor section", "Examples"), ("examples",)),
}
SECTION_OF = {key: name for name, section in SECTIONS.items() for key in section.keys}
