"""The form that asks for what a log lacks, prefilled with what it has. Judges use it too."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from judging.core.declarations import Demand
from judging.core.exchange import LOCATOR, SQUARE
from judging.core.log import RANKS, Person
from judging.engine.choices import ASKED
from judging.engine.details import TEXTS, Details, details_of, people_details
from judging.readers import read_birth, read_call, read_locator
from judging.readers.limits import MAX_FIELD_CHARS, MAX_NAME_CHARS
from judging.reference.subjects import SUBJECTS, is_russian
from portal.mail.outbox import one_line, valid_address
from portal.models import Submission
from portal.models.log_files import LogCheck
from portal.participants.category_form import category_fields
from portal.words.results import subject_name
from portal.workflow.intake.details import lacking_details

NAME_PARTS = ("surname", "name", "patronymic")
PERSON_PARTS = (*NAME_PARTS, "birth", "rank", "call", "licence")
OF_STATION = ("category", *ASKED, *TEXTS)
# Blank rows for further operators, where the regulation allows that many.
MAX_SPARE_OPERATORS = 3
PART_FOR = {Demand.BIRTH_DATES.value: "birth", Demand.RANKS.value: "rank"}
# Names are published, so nothing that could be a phone, a date or an address.
NAME = re.compile(r"[^\W\d_]+(?:[ .'’-]{1,2}[^\W\d_]+)*\.?")


class Row(NamedTuple):
    """One person's fields."""

    legend: str
    fields: list[forms.BoundField]
    # For a further person, whom few logs have.
    is_spare: bool


class DetailsForm(forms.Form):
    """No field is required: what is given is saved. A field that is not posted keeps its value.

    `asked` narrows what is shown to those keys of `LogCheck.missing`. With `is_late` only what the log lacks is open.
    """

    def __init__(
        self,
        submission: Submission,
        checked: LogCheck,
        posted: Mapping[str, Any] | None = None,
        *,
        asked: Collection[str] = (),
        is_late: bool = False,
    ) -> None:
        self.rules, self.header = submission.contest.rules, checked.header
        # A contest that takes its logs from this one may ask for more, and has no form of its own.
        self.regulations = [self.rules, *(guest.rules for guest in submission.contest.guests.all())]
        self.asked = asked
        self.people = self._people()
        known = details_of(self.header, self.rules)
        initial = {key: known[key] for key in OF_STATION} | {"email": submission.email}
        for prefix, person in self.people.items():
            initial |= {f"{prefix}-{part}": _shown(person, part) for part in PERSON_PARTS}
        data = None if posted is None else {key: posted.get(key, value) for key, value in initial.items()}
        super().__init__(data, initial=dict(initial), label_suffix="")
        self.fields.update(self._station_fields())
        for prefix in self.people:
            self.fields.update(
                {f"{prefix}-{part}": field for part, field in self._person_fields(prefix).items()}
            )
        lacking = {"email", *lacking_details(checked)}
        for name, field in self.fields.items():
            field.required = False
            is_partial = name.endswith("-birth") and initial[name].isdecimal()
            is_given = bool(initial[name]) and name != "email" and not is_partial
            field.disabled = is_late and (is_given or _key_of(name) not in lacking)
        if not is_late or "location" in lacking:
            # Only an offer, from the call area: it is not saved unless it is posted.
            self.initial["location"] = known["location"] or checked.figures["subject"]

    def _people(self) -> dict[str, Person]:
        """By the prefix of their fields, with blanks for further operators."""
        spare = min(self.rules.most_operators - len(self.header.operators), MAX_SPARE_OPERATORS)
        operators = [*self.header.operators, *[Person()] * spare]
        return {
            **{f"operator{number}": person for number, person in enumerate(operators, 1)},
            **{
                f"coach{number}": person for number, person in enumerate(self.header.coaches or [Person()], 1)
            },
        }

    def _station_fields(self) -> dict[str, forms.Field]:
        rules, choose = self.rules, ("", _("— choose —"))
        fields = category_fields(rules, choose[1], details_of(self.header, rules))
        if is_russian(self.header.call):
            subjects = sorted(
                ((code, f"{subject_name(code)} ({code})") for code in SUBJECTS), key=lambda pair: pair[1]
            )
            fields["location"] = forms.ChoiceField(
                label=_("The region you worked from"), choices=[choose, *subjects]
            )
        has_locator = rules.uses_positions or {LOCATOR, SQUARE} & {*rules.exchange} or self.header.locator
        demands = {demand for each in self.regulations for demand in each.demands}
        if has_locator or Demand.LOCATOR in demands:
            fields["locator"] = forms.CharField(label=_("Locator"), max_length=12)
        for demand, label in (
            (Demand.ADDRESS, _("Postal address")),
            (Demand.EQUIPMENT, _("Equipment and antennas")),
        ):
            if demand in demands:
                fields[demand.value] = forms.CharField(
                    label=label, max_length=MAX_FIELD_CHARS, help_text=_("Not published.")
                )
        if any(each.regulation.clubs for each in self.regulations):
            fields["club"] = forms.CharField(label=_("Your club"), max_length=MAX_NAME_CHARS)
        fields["email"] = forms.EmailField(label=_("Your e-mail"), help_text=_("Not published."))
        return fields

    def _person_fields(self, prefix: str) -> dict[str, forms.Field]:
        labels = (_("Surname"), _("Given name"), _("Patronymic"))
        fields: dict[str, forms.Field] = {
            part: forms.CharField(label=label, max_length=200)
            for part, label in zip(NAME_PARTS, labels, strict=True)
        }
        if prefix.startswith("operator"):
            ranks = [(rank, _("no rank") if rank == RANKS[0] else rank) for rank in RANKS]
            fields |= {
                "birth": forms.CharField(
                    label=_("Date of birth"), max_length=30, help_text=_("Like 17.03.1975. Not published.")
                ),
                "rank": forms.ChoiceField(label=_("Sport rank"), choices=[("", "—"), *ranks]),
                "call": forms.CharField(label=_("Personal call"), max_length=20),
                "licence": forms.ChoiceField(
                    label=_("Licence category"), choices=[("", "—"), *((grade, grade) for grade in "1234")]
                ),
            }
        return fields

    def station_rows(self) -> list[forms.BoundField]:
        names = [name for name in self.fields if "-" not in name]
        asked = {*self.asked, *(ASKED if "category" in self.asked else ())}
        return [self[name] for name in names if not asked or name in asked]

    def person_rows(self) -> list[Row]:
        parts = [PART_FOR[key] for key in PART_FOR if key in self.asked]
        if self.asked and not parts and Demand.NAMES not in self.asked:
            return []
        rows = []
        for prefix, person in self.people.items():
            is_coach, number = prefix.startswith("coach"), int(re.sub(r"\D", "", prefix))
            is_spare = person == Person() and (is_coach or number > 1)
            if self.asked and (is_coach or (is_spare and self.header.declared.operators == "single")):
                continue
            names = [f"{prefix}-{part}" for part in ([*NAME_PARTS, *parts] if self.asked else PERSON_PARTS)]
            fields = [self[name] for name in names if name in self.fields]
            legend = _("Coach") if is_coach else _("Operator %(number)d") % {"number": number}
            rows.append(Row(legend, fields, is_spare and not any(field.value() for field in fields)))
        return rows

    def clean(self) -> dict[str, Any]:
        """Only what was changed is checked: the rest is as the file has it."""
        for name in self.changed_data:
            if text := self.cleaned_data.get(name):
                try:
                    self.cleaned_data[name] = self._tidy(
                        name.rpartition("-")[2], one_line(text, MAX_FIELD_CHARS)
                    )
                except forms.ValidationError as fault:
                    self.add_error(name, fault)
        return self.cleaned_data

    def _tidy(self, kind: str, text: str) -> str:
        if kind in NAME_PARTS and not NAME.fullmatch(text):
            raise forms.ValidationError(_("A name has only letters, spaces and hyphens."))
        if kind == "email" and not valid_address(text):
            raise forms.ValidationError(
                _("The e-mail address is mistyped. It should look like name@example.org.")
            )
        if kind == "birth":
            birth = read_birth(text)
            if birth is None or not (birth.date or text.isdecimal()):
                raise forms.ValidationError(
                    _("This is no date of birth. Write day, month and year: 17.03.1975.")
                )
        if kind == "locator":
            text = read_locator(text)
            if len(text) < (6 if LOCATOR in self.rules.exchange else 4):
                raise forms.ValidationError(_("This is no locator. Write it like KO59DW."))
        if kind == "call" and not (text := read_call(text) or ""):
            raise forms.ValidationError(
                _("This is no callsign. Leave the field empty if the operator has none.")
            )
        return text

    def answers(self) -> Details:
        """For `complete_details`. An emptied choice or text is no answer."""
        given = self.cleaned_data
        answers: Details = {key: given[key] for key in OF_STATION if given.get(key)}
        for key, kind in (("operators", "operator"), ("coaches", "coach")):
            people = [self._person(prefix) for prefix in self.people if prefix.startswith(kind)]
            answers[key] = people_details(person for person in people if person != Person())
        return answers

    def _person(self, prefix: str) -> Person:
        changes = {
            part: self.cleaned_data[name]
            for part in PERSON_PARTS
            if (name := f"{prefix}-{part}") in self.changed_data
        }
        if "birth" in changes:
            changes["birth_year"], changes["birth_date"] = read_birth(changes.pop("birth")) or (None, None)
        if "licence" in changes:
            changes["licence"] = int(changes["licence"] or 0) or None
        person = replace(self.people[prefix], **changes)
        # A coach has no other fields to empty.
        is_removed = prefix.startswith("coach") and changes and not person.full_name
        return Person() if is_removed else person


def _key_of(field: str) -> str:
    """In Details."""
    return "operators" if field.startswith("operator") else "coaches" if field.startswith("coach") else field


def _shown(person: Person, part: str) -> str:
    if part == "birth":
        return f"{person.birth_date:%d.%m.%Y}" if person.birth_date else str(person.birth_year or "")
    return str(getattr(person, part) or "")
