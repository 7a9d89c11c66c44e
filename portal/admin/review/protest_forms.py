"""Answer a protest, or enter one."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.lines import Verdict
from judging.engine.rulings import Kind
from judging.findings import Proposal
from portal.admin.review.both_sides import partners_proposals
from portal.admin.review.records import decision_records
from portal.admin.review.ruling_forms import reason_field, select_field
from portal.models import Contest, Protest, Ruling
from portal.queries.logbook import Logbooks, read_ranges
from portal.workflow.protests import MAX_PROTEST_CHARS, disputable_lines

MAX_DECISIONS_OFFERED = 10


class AnswerForm(forms.Form):
    def __init__(
        self, protest: Protest, books: Logbooks, posted: QueryDict | None, *, may_rule: bool
    ) -> None:
        super().__init__(posted)
        self.posted = posted
        self.books, self.book = books, books.filed_as(protest.call)
        self.lines = self.book.find(protest.lines) if self.book and protest.lines else []
        self.proposals: list[Proposal] = []
        self.made: list[Ruling] = []
        # A ruling made since, on whichever log, may be just what the entrant asked for.
        since = protest.contest.rulings.filter(revoked_at=None, made_at__gte=protest.filed_at)
        numbers = (
            since.order_by("-number").values_list("number", flat=True).distinct()[:MAX_DECISIONS_OFFERED]
        )
        self.recent = {str(each.first.number): each for each in decision_records(protest.contest, numbers)}
        self.fields["outcome"] = forms.ChoiceField(
            label=_("Decision"), choices=self._outcomes(may_rule), widget=forms.RadioSelect
        )
        self.fields["answer"] = reason_field(
            _("Answer"),
            _(
                "It goes to the entrant, and will be published with your name in the check report and the protocol."
            ),
        )
        if self.book:
            self.fields["version"] = forms.IntegerField(
                widget=forms.HiddenInput, initial=self.book.entry.version_id
            )

    def _outcomes(self, may_rule: bool) -> list[tuple[str, str]]:
        credits = [
            ("own", _("Uphold, and credit the ticked contacts in this log")),
            ("both", _("Uphold, and credit the ticked contacts in this log and in the partners' logs")),
        ]
        met_by = _("Uphold: it is met by ruling %(number)s on %(call)s (%(ruling)s)")
        return [
            *(credits if self.lines and may_rule else []),
            *(
                (
                    number,
                    met_by
                    % {"number": number, "call": ", ".join(each.calls), "ruling": each.text.rstrip(".")},
                )
                for number, each in self.recent.items()
            ),
            ("none", _("Uphold without changing the results")),
            ("dismiss", _("Dismiss the protest")),
        ]

    @property
    def ticked(self) -> set[str]:
        if self.posted is not None:
            return set(self.posted.getlist("line"))
        return {str(line.contact.line) for line in self.lines if line.verdict != Verdict.OK}

    @property
    def upholds(self) -> bool:
        return bool(self.cleaned_data["outcome"] != "dismiss")

    def clean(self) -> None:
        outcome = self.cleaned_data.get("outcome")
        if outcome in self.recent:
            self.made = self.recent[outcome].rulings
        elif outcome in ("own", "both") and self.book:
            if self.cleaned_data.get("version") != self.book.entry.version_id:
                raise forms.ValidationError(
                    _(
                        "The log has been replaced since you chose these lines. Judge again, and choose them anew."
                    )
                )
            ticked = self.ticked
            lines = [line for line in self.lines if str(line.contact.line) in ticked]
            if not lines:
                raise forms.ValidationError(_("Tick the contacts to be credited."))
            keys = tuple(self.book.keys[line.contact.line] for line in lines)
            self.proposals = [Proposal(Kind.CREDIT, self.book.filed_as, lines=keys)]
            if outcome == "both":
                self.proposals += partners_proposals(self.books, lines, Kind.CREDIT)


class MailedProtestForm(forms.Form):
    def __init__(self, contest: Contest, **options: Any) -> None:
        super().__init__(**options)
        self.contest = contest
        calls = (
            contest.log_source.submissions.exclude(current=None).order_by("call").values_list("call", "call")
        )
        self.fields["call"] = select_field(_("Whose protest"), calls)
        self.fields["filed_at"] = forms.DateTimeField(
            label=_("When it came, UTC"),
            initial=timezone.now(),
            widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
            help_text=_("One that came after the time for protests is kept and marked as late."),
        )
        self.fields["lines"] = forms.CharField(
            label=_("Lines of the log"),
            required=False,
            max_length=2000,
            help_text=_(
                "As in the published check report, such as 12-20, 25. Leave it empty for the entry as a whole."
            ),
        )
        self.fields["text"] = forms.CharField(
            label=_("Text of the protest"),
            max_length=MAX_PROTEST_CHARS,
            widget=forms.Textarea({"rows": 8}),
            help_text=_("Only the judges and the entrant see this."),
        )

    def clean_lines(self) -> list[str]:
        if "call" not in self.cleaned_data:
            return []
        keys = disputable_lines(self.contest, self.cleaned_data["call"])
        return [keys[number] for number in read_ranges(self.cleaned_data["lines"], keys)]
