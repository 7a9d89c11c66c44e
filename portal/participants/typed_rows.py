"""The cells of the typed form's rows, as the regulation's exchange, bands and days demand."""

from datetime import timedelta
from typing import NamedTuple

from django.utils.translation import pgettext

from judging.core.bands import BANDS, CW, MODE_OF, PHONE, Emission, band_edges
from judging.core.exchange import Field, FieldKind
from judging.rules import Rules
from portal.words.results import band_name

# A list of more days is of no use.
MAX_DAYS = 366
# Where a sent field's first value comes from: the mode, the count, or a field of the header.
SOURCES = {
    FieldKind.REPORT: "report",
    FieldKind.SERIAL: "serial",
    FieldKind.LOCATOR: "locator",
    FieldKind.SUBJECT: "location",
}


class Cell(NamedTuple):
    label: str
    # Values of SOURCES, parted by spaces.
    source: str
    is_number: bool
    is_optional: bool
    per_band: bool
    # Of a locator.
    length: int
    width: int


def row_context(rules: Rules) -> dict[str, object]:
    edges, days = band_edges(rules.layout.region), (rules.ends.date() - rules.start.date()).days + 1
    emissions = [each for each in Emission if each in rules.emissions and MODE_OF[each]] or [Emission.SSB]
    return {
        "days": [rules.start.date() + timedelta(days=day) for day in range(min(days, MAX_DAYS))],
        # A band is typed as its lower edge.
        "bands": [(BANDS[band][0], *edges[band], band_name(band)) for band in rules.bands],
        "modes": [
            (each.value, "59" if MODE_OF[each] == PHONE else "599")
            for each in sorted(emissions, key=lambda each: MODE_OF[each] == CW and Emission.SSB in emissions)
        ],
        "cells": [_cell(field) for field in rules.exchange],
        "listeners": " ".join(each.code for each in rules.categories if each.declared.listener),
    }


def _cell(field: Field) -> Cell:
    options = field.options or (field,)
    sources = [SOURCES.get(option.kind, "") for option in options]
    is_number = all(option.digits or option.kind is FieldKind.REPORT for option in options)
    return Cell(
        label=" / ".join(dict.fromkeys(map(_label, options))),
        # Which of a district and a square a station sends is for it to say.
        source=" ".join(sources) if all(sources) else "",
        is_number=is_number and field.kind is not FieldKind.PATTERN,
        is_optional=field.optional,
        per_band=field.per_band,
        length=max(option.length for option in options),
        width=4 if is_number else 8,
    )


def _label(field: Field) -> str:
    """A name that the regulation chose, else a short one for the kind."""
    if field.kind is FieldKind.LOCATOR and field.name in ("field", "square", "locator"):
        return {
            2: pgettext("typed field", "Field"),
            4: pgettext("typed field", "Square"),
            6: pgettext("typed field", "Locator"),
        }[field.length]
    labels: dict[str, str] = {
        FieldKind.REPORT: "RS(T)",
        FieldKind.SERIAL: pgettext("typed field", "No."),
        FieldKind.NUMBER: pgettext("typed field", "Number"),
        FieldKind.AGE: pgettext("typed field", "Age"),
        FieldKind.CODE: pgettext("typed field", "Code"),
        FieldKind.SUBJECT: pgettext("typed field", "Region"),
        FieldKind.DISTRICT: "RDA",
        FieldKind.ZONE: pgettext("typed field", "Zone"),
        FieldKind.COORDINATES: pgettext("typed field", "Coordinates"),
        FieldKind.CALL: pgettext("typed field", "Call"),
        FieldKind.WORD: pgettext("typed field", "Word"),
    }
    return labels.get(field.name, field.name)
