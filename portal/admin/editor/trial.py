"""Try a contact under the draft, and keep it as a worked example."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _

from judging.core.exchange import format_exchange
from judging.core.numbers import number_text
from judging.core.results import Gain
from judging.output.report import Gained
from judging.rules import Rules
from judging.rules.definition import BadDefinition, from_data, to_data
from judging.rules.model import Example
from judging.rules.points import Term
from judging.rules.trial import Trial, try_contact
from portal.admin.editor.drafts import Draft
from portal.admin.editor.labels import LABELS
from portal.admin.editor.mistakes import mark_mistakes
from portal.admin.editor.part_nodes import form_of, submit
from portal.admin.editor.typed import Typed, data_of, typed_of
from portal.words.results import gain_text

ANSWERS = ("points", "bonus", "multipliers", "penalty")
ASKED = [name for name in (*LABELS[Example].common, *LABELS[Example].rare) if name not in ANSWERS]
NAME = "examples[1]"


class TrialForm:
    """What was last tried stays in the session, so that it can be tried again after each change."""

    def __init__(self, request: HttpRequest, draft: Draft) -> None:
        self.session, self.key, self.draft = request.session, f"trial {draft.contest.pk}", draft
        self.rules = draft.rules
        usual = format_exchange(
            {field.name: field.example() for field in self.rules.exchange}, self.rules.exchange
        )
        self.offered = typed_of(Example("RA1ZZZ", "UA3ZZZ", usual, usual))
        self.typed: Typed = self.offered | self.session.get(self.key, {})
        self.form = form_of(Example, self.typed, self.rules.regulation, ASKED, "trial")

    def remember(self, post: QueryDict) -> None:
        """Only what the judge typed: the exchange on offer follows the draft."""
        submit(self.form, post)
        self.session[self.key] = {
            name: text for name, text in self.typed.items() if text != self.offered[name]
        }

    @cached_property
    def trial(self) -> Trial | None:
        try:
            return _try(self.rules, self.typed)
        except BadDefinition as fault:
            places = ((each, str(each.params["place"]).replace(NAME, "trial")) for each in fault.problems)
            mark_mistakes(
                self.form, [each._replace(params={**each.params, "place": at}) for each, at in places]
            )
            return None

    def answer(self) -> list[tuple[str, str]]:
        if (trial := self.trial) is None:
            return []
        points = number_text(trial.points)
        rows = [(_term_name(term, trial), term.text()) for term in trial.arithmetic.terms]
        rows += [(_("Factor"), f"× {number_text(factor)}") for factor in trial.arithmetic.factors]
        rows.append(
            (_("Points for the contact"), f"{trial.workings} = {points}" if trial.workings else points)
        )
        rows += [
            (_("Bonus for %(what)s") % {"what": _gains([gain])}, f"+ {bonus}")
            for gain, bonus in trial.bonuses
        ]
        if trial.penalty:
            rows.append((_("Penalty for the contact"), f"− {number_text(trial.penalty)}"))
        if self.rules.regulation.multipliers:
            rows.append((_("Multipliers that it brings"), _gains(trial.multipliers) or "—"))
        return rows

    def keep(self) -> bool:
        if self.trial is None:
            return False
        example = self.typed | _figures(self.trial, self.rules)
        if example not in self.draft.typed["examples"]:
            self.draft.typed["examples"].append(example)
            self.draft.store()
        return True


def rework_examples(draft: Draft) -> None:
    """Give each example the answers of the draft, and drop those that it has no such contact for."""
    if draft.regulation is None:
        return
    reworked = []
    for example in draft.typed["examples"]:
        try:
            figures = _figures(_try(draft.rules, example), draft.rules)
        except BadDefinition:
            continue
        reworked.append(example | {name: figure for name, figure in figures.items() if example[name]})
    draft.typed["examples"] = reworked
    draft.store()


def _try(rules: Rules, typed: Typed) -> Trial:
    """Raises BadDefinition."""
    asked: dict[str, Any] = data_of(typed | dict.fromkeys(ANSWERS, ""), Example, rules.regulation)
    [example] = from_data(to_data(rules.regulation) | {"examples": [asked]}).examples
    return try_contact(rules, example, NAME)


def _figures(trial: Trial, rules: Rules) -> dict[str, str]:
    multipliers = rules.scorer.weight_of(trial.multipliers)
    figures = (trial.points, trial.bonus, multipliers, trial.penalty)
    return dict(zip(ANSWERS, map(number_text, figures), strict=True))


def _term_name(term: Term, trial: Trial) -> str:
    if term.extra:
        row = _("Extra points, row %(row)d") % {"row": term.extra}
    else:
        row = _("Points, row %(row)d") % {"row": trial.arithmetic.row}
    if term.kind in ("steps", "logarithm") and term.figures:
        return _("%(row)s (%(km).0f km)") % {"row": row, "km": term.figures[0]}
    return f"{row} ({', '.join(map(str, term.figures))})" if term.figures else row


def _gains(gains: Iterable[Gain]) -> str:
    return "; ".join(gain_text(Gained(*gain, 0)) for gain in gains)
