"""A rule module's settings as a form."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from judging.readers import decode
from judging.readers.limits import MAX_FILE_BYTES, MEGABYTE
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.rules.settings import BadSetting, Choice, Document, Flag, Moment, Number, Setting, Subjects
from portal.models import Contest
from portal.queries.desk_text import setting_text
from portal.words.dates import moment_text
from portal.words.problems import explain
from portal.words.results import pick, subject_name
from portal.workflow.contests import DATES


class SettingsForm(forms.Form):
    """Once valid, `settings` holds what differs from the regulation, as text."""

    def __init__(self, contest: Contest, *args: Any) -> None:
        super().__init__(*args)
        self.module, self.stored = type(contest.rules), contest.settings
        self.offered = self.module.settings()
        self.regular = self.module().values()
        for name, setting in self.offered.items():
            field = self.fields[name] = self._field(setting, contest.rules)
            field.label, field.required = pick(setting.label), False
            if isinstance(setting, Document) and name in self.stored:
                self.fields[f"{name}_remove"] = forms.BooleanField(
                    label=_("Go back to the built-in file"), required=False
                )

    def dates(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in DATES]

    def choices(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in DATES]

    def clean(self) -> None:
        self.settings: dict[str, str] = {}
        for name, setting in self.offered.items():
            if name not in self.errors:
                self._take(setting)
        if self.errors:
            return
        try:
            rules = self.module(self.settings)
        except BadSetting as fault:
            self.add_error(fault.key if fault.key in self.fields else None, self._explain(fault))
            return
        if rules.deadline < rules.ends:
            message = _("Logs would be due before the contest ends, which is at %(end)s.")
            name = "deadline" if "deadline" in self.settings else "closes"
            self.add_error(name, message % {"end": moment_text(rules.ends)})

    def _take(self, setting: Setting[Any]) -> None:
        try:
            if text := self._typed(setting).strip():
                text = setting.format(setting.parse(text))
        except BadSetting as fault:
            self.add_error(setting.name, self._explain(fault))
            return
        # A date that was typed stays put when the start moves, even if it is the regular one today.
        if text and (isinstance(setting, Moment) or text != self.regular[setting.name]):
            self.settings[setting.name] = text

    def _typed(self, setting: Setting[Any]) -> str:
        value = self.cleaned_data[setting.name]
        if isinstance(value, UploadedFile):
            return decode(value.read()).replace("\0", "")
        if isinstance(setting, Document) and not self.cleaned_data.get(f"{setting.name}_remove"):
            return str(self.stored.get(setting.name, ""))
        if isinstance(value, datetime):
            return value.isoformat()
        if isinstance(value, list):
            return ",".join(value)
        return "" if value is None else str(value)

    def _explain(self, fault: BadSetting) -> str:
        """With the label that the judge sees in place of the setting's key."""
        label = self.fields[fault.key].label if fault.key in self.fields else fault.key
        return explain(fault.problem._replace(params={**fault.problem.params, "key": str(label)}))

    def _field(self, setting: Setting[Any], rules: Rules) -> forms.Field:
        name = setting.name
        stored, regular = self.stored.get(name), self.regular[name]
        if isinstance(setting, Moment):
            return forms.DateTimeField(
                initial=setting.parse(stored) if stored else None,
                widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"),
                help_text=self._if_blank(setting),
            )
        if isinstance(setting, Document):
            now = _("Your own file is in use.") if stored else _("The built-in file is in use.")
            return forms.FileField(help_text=now, validators=[_limit_size])
        default = _("By default: %(value)s.") % {"value": setting_text(setting, regular)}
        if isinstance(setting, Flag | Choice):
            codes = setting.options if isinstance(setting, Choice) else ("yes", "no")
            choices = [(code, setting_text(setting, code)) for code in codes]
            return forms.ChoiceField(choices=choices, initial=stored or regular, help_text=default)
        if isinstance(setting, Subjects):
            chosen = getattr(rules, name)
            ordered = sorted(SUBJECTS, key=lambda code: (code not in chosen, subject_name(code)))
            return forms.MultipleChoiceField(
                choices=[(code, f"{subject_name(code)} ({code})") for code in ordered],
                initial=list(chosen),
                widget=forms.CheckboxSelectMultiple({"class": "checklist"}),
                help_text=default,
            )
        if isinstance(setting, Number):
            return forms.IntegerField(
                min_value=setting.low, max_value=setting.high, initial=stored or regular, help_text=default
            )
        return forms.CharField(initial=stored or regular, help_text=default)

    def _if_blank(self, setting: Moment) -> str:
        """Each date follows from those before it."""
        if setting.name == "start" and "start" in self.stored:
            return _("Tours and deadlines move with the start.")
        later = DATES[DATES.index(setting.name) :] if setting.name in DATES else (setting.name,)
        moment = getattr(self.module(_without(self.stored, later)), setting.name)
        if moment is None:
            return _("If left blank, there is no such limit.")
        return _("If left blank, as in the regulation: %(value)s.") % {"value": moment_text(moment)}


def _without(settings: Mapping[str, str], names: tuple[str, ...]) -> dict[str, str]:
    return {name: text for name, text in settings.items() if name not in names}


def _limit_size(file: UploadedFile) -> None:
    if (file.size or 0) > MAX_FILE_BYTES:
        message = _("The file is larger than %(limit)d MB.")
        raise forms.ValidationError(message % {"limit": MAX_FILE_BYTES // MEGABYTE})
