"""A form for each kind of ruling, in a judge's terms instead of codes."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.engine.rulings import (
    CORRECTIONS,
    IN_ORDER,
    NUMBERS_ONLY,
    ON_LINES,
    Kind,
    Ruling,
    is_valid,
    line_keys,
)
from judging.findings import Proposal
from judging.readers import read_call
from judging.readers.text import fold
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from portal.admin.review.both_sides import partners_proposals
from portal.admin.review.pages import number_in
from portal.models import LogVersion
from portal.queries.logbook import Logbooks, read_ranges
from portal.words.results import band_name, pick, subject_name
from portal.words.rulings import field_name
from portal.workflow import NotAllowed
from portal.workflow.plans import Plan
from portal.workflow.rulings import MAX_REASON_CHARS, TAKE_LINES


def reason_field(label: str, help_text: str) -> forms.CharField:
    widget = forms.Textarea({"rows": 3})
    return forms.CharField(label=label, help_text=help_text, max_length=MAX_REASON_CHARS, widget=widget)


def radio_field(label: str, choices: Iterable[tuple[str, str]], help_text: str = "") -> forms.ChoiceField:
    """The first choice is made already."""
    options = list(choices)
    return forms.ChoiceField(
        label=label, choices=options, initial=options[0][0], widget=forms.RadioSelect, help_text=help_text
    )


def select_field(label: str, choices: Iterable[tuple[str, str]]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "—"), *choices])


def published_reason() -> forms.CharField:
    return reason_field(
        _("Grounds"), _("It will be published with your name, in the check report and the protocol.")
    )


def scope_field() -> forms.ChoiceField:
    choices = [
        ("everyone", _("For everyone: this log and its partners get the contacts back")),
        ("partners", _("For the partners only: this log is judged as it was sent")),
    ]
    return radio_field(_("Correct it"), choices)


class RevocationForm(forms.Form):
    def __init__(self, request: HttpRequest, label: str = "") -> None:
        super().__init__(request.POST if request.method == "POST" else None)
        self.ticked = {number for text in request.POST.getlist("number") if (number := number_in(text))}
        self.fields["reason"] = reason_field(
            label or _("Why it is revoked"),
            _("If the ruling has been published, this will be published too."),
        )

    def plan(self, numbers: Iterable[int]) -> Plan:
        """Raises NotAllowed."""
        if not (chosen := tuple(sorted(numbers))):
            raise NotAllowed(_("Tick at least one ruling."))
        return Plan(self.cleaned_data["reason"], revoke=chosen)


class RulingForm(forms.Form):
    """Serves as it is for the kinds that have no value."""

    # Where a value that `is_valid` refuses is reported, and in what words.
    refusal: tuple[str | None, Any] = (
        None,
        gettext_lazy("The value or the lines do not suit this kind of ruling."),
    )

    def __init__(self, kind: Kind, version: LogVersion, books: Logbooks, **options: Any) -> None:
        super().__init__(**options)
        self.kind, self.version, self.books = kind, version, books
        self.rules: Rules = books.rules
        self.call = version.submission.call
        self.fields.update(self.value_fields())
        if kind in TAKE_LINES:
            # Line numbers mean something only in the version that the judge was looking at.
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput, initial=version.pk)
            self.fields["lines"] = forms.CharField(
                label=_("Lines of the log"),
                required=kind in ON_LINES,
                max_length=5000,
                help_text=_("Numbers and ranges, such as 12-20, 25.")
                + ("" if kind in ON_LINES else " " + _("Leave it empty for the whole log.")),
            )
        if kind in ON_LINES:
            choices = [("own", _("In this log only")), ("both", _("In this log and in the partners' logs"))]
            self.fields["sides"] = radio_field(_("In whose logs"), choices)
        if kind in CORRECTIONS:
            self.fields["scope"] = scope_field()
        self.fields["reason"] = published_reason()

    def value_fields(self) -> dict[str, forms.Field]:
        return {}

    def value(self) -> str:
        return str(self.cleaned_data.get("value", ""))

    @cached_property
    def keys(self) -> dict[int, str]:
        return line_keys(self.version.read(self.rules))

    def clean_lines(self) -> list[int]:
        text = self.cleaned_data["lines"]
        if text and self.cleaned_data.get("version") != self.version.pk:
            raise forms.ValidationError(
                _("The log has been replaced since you chose these lines. Judge again, and choose them anew.")
            )
        numbers = read_ranges(text, self.keys)
        if text and not numbers:
            raise forms.ValidationError(_("Write line numbers and ranges, such as 12-20, 25."))
        return numbers

    def clean(self) -> None:
        if self.errors:
            return
        numbers = self.cleaned_data.get("lines", [])
        own = Proposal(self.kind, self.call, self.value(), tuple(self.keys[number] for number in numbers))
        self.proposals = [own]
        self.partners_only = self.cleaned_data.get("scope") == "partners"
        if not is_valid(Ruling(0, own.kind, own.call, own.value, own.lines), self.rules):
            self.add_error(*self.refusal)
        elif self.cleaned_data.get("sides") == "both":
            book = self.books.filed_as(self.call)
            if book is None or book.entry.version_id != self.version.pk:
                self.add_error(
                    "sides", _("This log has not been checked against the others yet. Judge again first.")
                )
            else:
                self.proposals += partners_proposals(self.books, book.find(own.lines), self.kind)


class CallForm(RulingForm):
    refusal = ("value", gettext_lazy("This does not look like a callsign."))

    def value_fields(self) -> dict[str, forms.Field]:
        return {"value": forms.CharField(label=_("Call used on the air"), max_length=20)}

    def value(self) -> str:
        return read_call(self.cleaned_data["value"]) or ""


class LocatorForm(RulingForm):
    refusal = (
        "value",
        gettext_lazy("Write a locator such as KO59DW, or a square such as KO59 if that is what is sent."),
    )

    def value_fields(self) -> dict[str, forms.Field]:
        return {"value": forms.CharField(label=_("Right locator"), max_length=10)}

    def value(self) -> str:
        return fold(self.cleaned_data["value"]).replace(" ", "")


class ExchangeForm(RulingForm):
    refusal = ("value", gettext_lazy("This part of the exchange cannot have such a value."))

    def value_fields(self) -> dict[str, forms.Field]:
        parts = [(field.name, field_name(field.name)) for field in self.rules.exchange]
        return {
            "part": select_field(_("Part of the exchange"), parts),
            "value": forms.CharField(label=_("What the station really sent"), max_length=20),
        }

    def value(self) -> str:
        return f"{self.cleaned_data['part']}={fold(self.cleaned_data['value'])}"


class BandForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        return {
            "value": select_field(_("Right band"), ((band, band_name(band)) for band in self.rules.bands))
        }


class ModeForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        return {
            "value": select_field(_("Right mode"), ((mode, mode) for mode in self.rules.emissions if mode))
        }


class SerialForm(RulingForm):
    refusal = ("value", gettext_lazy("This contest's exchange has no serial."))

    def value_fields(self) -> dict[str, forms.Field]:
        shift = forms.IntegerField(
            label=_("Add to each sent serial"),
            help_text=_(
                "Such as 1 or -1. Leave it empty to count the serials anew from 1, in the order of the log."
            ),
            required=False,
            min_value=-99999,
            max_value=99999,
        )
        return {"value": shift}

    def value(self) -> str:
        return IN_ORDER if self.cleaned_data["value"] is None else str(self.cleaned_data["value"])


class TimeForm(RulingForm):
    refusal = ("hours", gettext_lazy("Say by how much the time is off, up to fifty years."))

    def value_fields(self) -> dict[str, forms.Field]:
        directions = [
            ("earlier", _("Earlier: the log's clock was ahead, as with local time instead of UTC")),
            ("later", _("Later: the log's clock was behind")),
        ]
        amounts = {"days": _("By days"), "hours": _("By hours"), "minutes": _("By minutes")}
        return {
            "direction": radio_field(_("Move the time"), directions),
            **{
                name: forms.IntegerField(label=label, required=False, min_value=0, max_value=99999)
                for name, label in amounts.items()
            },
        }

    def value(self) -> str:
        days, hours, minutes = (self.cleaned_data[name] or 0 for name in ("days", "hours", "minutes"))
        shift = (days * 24 + hours) * 60 + minutes
        return str(-shift if self.cleaned_data["direction"] == "earlier" else shift) if shift else ""


class SwapForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        choices = [
            ("all", _("The whole exchange")),
            (NUMBERS_ONLY, _("Only the report and the serial number")),
        ]
        return {"value": radio_field(_("What is swapped"), choices)}

    def value(self) -> str:
        return NUMBERS_ONLY if self.cleaned_data["value"] == NUMBERS_ONLY else ""


class CategoryForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        choices = ((c.code, f"{c.code}: {pick(c.title)}") for c in self.rules.categories)
        return {"value": select_field(_("New category"), choices)}


class SubjectForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        choices = ((code, f"{subject_name(code)} ({code})") for code in sorted(SUBJECTS, key=subject_name))
        return {"value": select_field(_("Right subject"), choices)}


class StandingForm(RulingForm):
    def value_fields(self) -> dict[str, forms.Field]:
        return {
            "value": select_field(
                _("Move to"), ((table.code, pick(table.title)) for table in self.rules.tables)
            )
        }


class PenaltyForm(RulingForm):
    refusal = ("value", gettext_lazy("A penalty cannot be more than the whole score."))

    def value_fields(self) -> dict[str, forms.Field]:
        units = [("points", _("Points off the final score")), ("percent", _("Per cent of the final score"))]
        return {
            "value": forms.IntegerField(label=_("Size of the penalty"), min_value=1, max_value=999_999_999),
            "unit": radio_field(_("Counted in"), units),
        }

    def value(self) -> str:
        return f"{self.cleaned_data['value']}{'%' if self.cleaned_data['unit'] == 'percent' else ''}"


_FORMS = {
    Kind.CALL: CallForm,
    Kind.LOCATOR: LocatorForm,
    Kind.EXCHANGE: ExchangeForm,
    Kind.BAND: BandForm,
    Kind.MODE: ModeForm,
    Kind.SERIAL: SerialForm,
    Kind.TIME: TimeForm,
    Kind.SWAP: SwapForm,
    Kind.CATEGORY: CategoryForm,
    Kind.SUBJECT: SubjectForm,
    Kind.STANDING: StandingForm,
    Kind.PENALTY: PenaltyForm,
}


def ruling_form(kind: Kind, version: LogVersion, books: Logbooks, **options: Any) -> RulingForm:
    return _FORMS.get(kind, RulingForm)(kind, version, books, **options)
