"""The form for a log that is typed in, by its sender or by a judge."""

from dataclasses import replace
from itertools import islice
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from judging.check import Checked
from judging.core.clock import to_moment
from judging.core.declarations import Demand
from judging.core.exchange import format_exchange
from judging.core.log import Header, Log
from judging.engine.details import Details, details_of, with_details
from judging.readers import Reader, read_call, read_locator, read_people, split_lines
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.writers.logs import person_text
from judging.writers.paper import brief_lines
from judging.writers.sample import sample_log
from portal.participants.category_form import category_fields
from portal.words.dates import time_text
from portal.words.results import band_name, subject_name

# Every keystroke has the whole log checked, and nobody types more.
MAX_TYPED_LINES = 1500
MAX_LINE_CHARS = 200
TEXTS = ("call", "location", "locator", "club", "address", "equipment", "email")
AS_TYPED = {"spellcheck": "false", "autocapitalize": "characters", "autocomplete": "off"}


class PaperForm(forms.Form):
    call = forms.CharField(
        label=pgettext_lazy("paper log", "Callsign"), max_length=20, widget=forms.TextInput(AS_TYPED)
    )
    location = forms.ChoiceField(label=pgettext_lazy("paper log", "Subject of Russia"), required=False)
    locator = forms.CharField(
        label=pgettext_lazy("paper log", "Locator"),
        max_length=10,
        required=False,
        widget=forms.TextInput(AS_TYPED),
    )
    people = forms.CharField(
        label=pgettext_lazy("paper log", "Operators and coach"),
        help_text=gettext_lazy(
            "One to a line: Иванов Иван Иванович, 17.03.1975, КМС, RA1ZZZ. Add «тренер» to a coach's line."
        ),
        required=False,
        max_length=5000,
        widget=forms.Textarea({"rows": 3}),
    )
    club = forms.CharField(label=pgettext_lazy("paper log", "Club"), max_length=100, required=False)
    address = forms.CharField(label=pgettext_lazy("paper log", "Address"), max_length=300, required=False)
    equipment = forms.CharField(label=pgettext_lazy("paper log", "Equipment"), max_length=300, required=False)
    email = forms.EmailField(
        label=pgettext_lazy("paper log", "E-mail"),
        help_text=gettext_lazy("If there is one, the entrant is told of the results and can protest."),
        required=False,
    )
    lines = forms.CharField(
        label=pgettext_lazy("paper log", "Contacts"),
        strip=False,
        widget=forms.Textarea({"rows": 14, "class": "typed log", "spellcheck": "false", "wrap": "off"}),
    )

    def __init__(self, rules: Rules, data: Any, earlier: Header | None = None, lines: str = "") -> None:
        """To correct a typed log, give its header and its lines."""
        initial = {**_values_of(earlier, rules), "lines": lines} if earlier else {}
        super().__init__(data, initial=initial, label_suffix="")
        self.rules, self.earlier = rules, earlier
        subjects = sorted(((code, subject_name(code)) for code in SUBJECTS), key=lambda pair: pair[1])
        self.fields["location"] = forms.ChoiceField(
            label=self.fields["location"].label, required=False, choices=[("", "—"), *subjects]
        )
        self.choices = category_fields(rules, "—", initial)
        self.fields.update(self.choices)
        self.fields["category"].required = True
        self.order_fields(["call", *self.choices])
        for demand in {Demand.ADDRESS, Demand.EQUIPMENT} - set(rules.demands):
            del self.fields[demand]
        if not rules.regulation.clubs:
            del self.fields["club"]
        # A private link is for one call.
        self.fields["call"].disabled = earlier is not None

    def clean_call(self) -> str:
        if not (call := read_call(self.cleaned_data["call"])):
            raise forms.ValidationError(_("This is not a callsign."))
        return call

    def clean_locator(self) -> str:
        typed = self.cleaned_data["locator"]
        if typed and not read_locator(typed):
            raise forms.ValidationError(_("A locator looks like KO59 or KO59DW."))
        return read_locator(typed)

    def clean_lines(self) -> str:
        lines = split_lines(typed := str(self.cleaned_data["lines"]))
        if len(lines) > MAX_TYPED_LINES or max(map(len, lines)) > MAX_LINE_CHARS:
            message = _(
                "The form takes %(lines)d lines, with one contact in each. Send a longer log as a file."
            )
            raise forms.ValidationError(message % {"lines": MAX_TYPED_LINES})
        return typed

    def header(self) -> Header:
        """From the fields that are valid. Call `is_valid` first."""
        values, rules = self.cleaned_data, self.rules
        operators, coaches = read_people(values.get("people", ""), rules.start.year)
        header = replace(
            self.earlier or Header("", next(iter(rules.contest_tags), "")),
            operators=operators,
            coaches=coaches,
            name="",
            **{name: values[name] for name in TEXTS if name in values},
        )
        return with_details(Log("", header, []), self.answers(), rules).header

    def answers(self) -> Details:
        """The category and the traits that were chosen."""
        return {name: self.cleaned_data[name] for name in self.choices if self.cleaned_data.get(name)}


def _values_of(header: Header, rules: Rules) -> Details:
    people = [
        *map(person_text, header.operators),
        *(f"{person_text(each)}, тренер" for each in header.coaches),
    ]
    return details_of(header, rules) | {
        "call": header.call,
        "email": header.email,
        "people": "\n".join(people),
    }


def example_lines(rules: Rules) -> str:
    """The sample log's first contacts, as one would type them."""
    return "\n".join(islice(brief_lines(Reader(rules.layout).read(*sample_log(rules))[0], rules), 3))


def contacts_as_read(checked: Checked, rules: Rules) -> list[tuple[object, ...]]:
    return [
        (
            qso.line,
            time_text(to_moment(qso.time)),
            band_name(qso.band) if qso.band else "?",
            qso.emission,
            f"{qso.own_call} {format_exchange(qso.sent, rules.exchange)}",
            f"{qso.call} {format_exchange(qso.received, rules.exchange)}",
        )
        for qso in checked.claimed.log.qsos
        if not qso.unreadable
    ]
