"""The choice of a category, and of the traits that the regulation asks about beside it."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from judging.core.problems import error
from judging.engine.choices import asked_traits
from judging.engine.details import CHECKLOG, Details
from judging.rules import Rules
from judging.rules.conditions import NONE
from portal.words.results import pick
from portal.words.traits import answer_name, trait_name
from portal.workflow.intake.answers import UploadRefused

# Their answers are a regulation's own words, which need not cover every station.
OPEN_TRAITS = ("station", "overlay", "time")


def category_fields(rules: Rules, blank: str, known: Details | None = None) -> dict[str, forms.Field]:
    """`blank` labels the empty choice. `known` is what the log says now, which must be among the choices."""
    categories = [(each.code, _category_title(each.code, pick(each.title))) for each in rules.categories]
    choices = [("", blank), *categories, (CHECKLOG, _("Check log: I do not compete"))]
    fields: dict[str, forms.Field] = {
        "category": forms.ChoiceField(label=_("Category"), choices=choices, required=False)
    }
    for trait, answers in asked_traits(rules).items():
        answers = [*dict.fromkeys(filter(None, [*answers, (known or {}).get(trait)]))]
        choices = [("", blank), *((answer, _answer_title(trait, answer, rules)) for answer in answers)]
        choices += [(NONE, _("none of these"))] if trait in OPEN_TRAITS else []
        fields[trait] = forms.ChoiceField(label=trait_name(trait), choices=choices, required=False)
    return fields


class CategoryForm(forms.Form):
    """On the upload form. What is left blank is taken from the file."""

    def __init__(self, rules: Rules, posted: Mapping[str, Any] | None = None) -> None:
        super().__init__(posted, label_suffix="")
        self.fields.update(category_fields(rules, _("as the file says")))
        self.fields["category"].help_text = _("With the logs of several stations, each keeps its own.")

    def answers(self) -> Details:
        """Raises UploadRefused."""
        if not self.is_valid():
            raise UploadRefused.because(error("bad_choice"))
        return {name: answer for name, answer in self.cleaned_data.items() if answer}


def _category_title(code: str, title: str) -> str:
    return code if title == code else f"{code} — {title}"


def _answer_title(trait: str, answer: str, rules: Rules) -> str:
    """With the title of the ranking that this answer alone leads to, if there is one."""
    for ranking in rules.regulation.rankings:
        tests = [
            (test.fact, test.negated, [str(v).upper() for v in test.values]) for test in ranking.when.tests()
        ]
        if trait in OPEN_TRAITS and ranking.title and tests == [(trait, False, [answer])]:
            return f"{pick(ranking.title)} ({answer})"
    return answer_name(trait, answer)
