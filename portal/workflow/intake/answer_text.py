"""An answer in words, the same on the page, in the API and in mail."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.problems import Problem, Rejected, warning
from judging.engine.choices import asked_traits, traits_of
from portal.mail.backend import sends_mail
from portal.models import Contest, LogStatus, LogVersion
from portal.models.log_files import FileFacts
from portal.words.intake import explain_intake
from portal.words.results import band_name, pick, rank_name, subject_name
from portal.words.traits import answer_name, trait_name
from portal.workflow.intake.answers import Answer, Outcome
from portal.workflow.intake.deadlines import is_in_time, may_confirm, why_closed
from portal.workflow.intake.other_contests import OtherContest, other_contests

# Not shown to someone who sends the same file again, if the details form has been filled in since.
SETTLED_BY_DETAILS = frozenset(
    {"category_missing", "location_missing", "location_unknown", "locator_missing", "names_missing"}
    | {"birth_dates_missing", "birth_year_only", "ranks_missing", "address_missing", "equipment_missing"}
)
MAX_QUOTE_CHARS = 200


class Banner(NamedTuple):
    # A class of site.css.
    level: str
    headline: str
    # What counts and what does not yet.
    meaning: str
    next_step: str


class Remark(NamedTuple):
    level: str
    line: int | None
    message: str
    code: str


def remark_on(problem: Problem) -> Remark:
    return Remark(problem.level, problem.line, explain_intake(problem), problem.code)


def refusals(rejected: Iterable[Rejected]) -> list[tuple[str, Remark]]:
    return [(file, remark_on(problem)) for file, problem in rejected]


def missing_name(key: str) -> str:
    return {
        "category": _("your category"),
        "location": _("your region"),
        "locator": _("your locator"),
        "names": _("the operators' names"),
        "birth_dates": _("the operators' full birth dates"),
        "ranks": _("the operators' sport ranks"),
        "address": _("your postal address"),
        "equipment": _("your equipment"),
        "email": _("your e-mail address"),
    }[key]


def _band_title(band: str) -> str:
    return band_name(band) if band else _("outside the bands")


@dataclass
class AnswerText:
    """The texts are in the language that is active when each is first asked for."""

    contest: Contest
    answer: Answer
    # The lines of the file, to quote beside the remarks. Empty where they must not be shown.
    lines: Sequence[str] = ()

    @property
    def link(self) -> str:
        return self.answer.version.submission.private_url if self.answer.token else ""

    @property
    def is_repeat_without_link(self) -> bool:
        return self.answer.outcome is Outcome.REPEATED and not self.answer.token

    @cached_property
    def missing(self) -> list[str]:
        """The details that the regulation demands and the log lacks."""
        version = self.answer.version
        is_asked = version.needs_details and version.state == LogVersion.State.TAKEN and not self.is_withheld
        return self.answer.checked.missing if is_asked else []

    @cached_property
    def asked(self) -> list[str]:
        """What is missing, and an e-mail address if there is none. That is never a condition of being scored."""
        version = self.answer.version
        lacks_email = self.answer.token and not (
            version.submission.email or version.check_only or self.is_withheld
        )
        return [*self.missing, *(["email"] if lacks_email else [])]

    @property
    def is_withheld(self) -> bool:
        """Whether nothing of the log may be shown. A sender without the link sees only their own file anyway."""
        return self.answer.version.is_withheld and self.answer.token is not None

    @cached_property
    def loss(self) -> Remark | None:
        """Says that the last replacement lost many contacts."""
        lost = self.answer.version.lost_qsos if self.answer.token and not self.is_withheld else 0
        return remark_on(warning("contacts_lost", lost=lost)) if lost else None

    @cached_property
    def files(self) -> list[tuple[FileFacts, str]]:
        """Of a log joined from several: each file with the names of its bands, in the order of their lines."""
        files = sorted(self.answer.checked.files, key=lambda file: file.offset or 0)
        if len(files) == 1 or self.is_withheld:
            return []
        return [(file, ", ".join(map(_band_title, file.bands))) for file in files]

    @cached_property
    def remarks(self) -> list[Remark]:
        problems = [] if self.is_withheld else self.answer.checked.problems
        if self.is_repeat_without_link and not self.answer.version.needs_details:
            problems = [problem for problem in problems if problem.code not in SETTLED_BY_DETAILS]
        if "email" in self.asked:
            problems = [warning("email_missing"), *problems]
        return [remark_on(problem) for problem in problems]

    def quoted_remarks(self) -> list[tuple[Remark, str]]:
        """Each with the text of its line."""
        lines = dict(enumerate(self.lines, 1))
        return [(remark, lines.get(remark.line or 0, "")[:MAX_QUOTE_CHARS]) for remark in self.remarks]

    @cached_property
    def category(self) -> str:
        category = self.contest.rules.category_by_code(self.answer.version.category)
        return " — ".join(dict.fromkeys([category.code, pick(category.title)])) if category else ""

    @cached_property
    def traits(self) -> list[tuple[str, str]]:
        """Those that the regulation asks about beside the category, and the club where clubs compete."""
        rules, header = self.contest.rules, self.answer.checked.header
        said = traits_of(header.declared)
        traits = [(trait_name(trait), answer_name(trait, said[trait])) for trait in asked_traits(rules)]
        return traits + ([(_("Your club"), header.club)] if rules.regulation.clubs else [])

    @cached_property
    def other_contests(self) -> list[OtherContest]:
        return [] if self.is_withheld else other_contests(self.answer.version)

    @cached_property
    def region(self) -> str:
        subject = self.answer.version.subject
        return f"{subject_name(subject)} ({subject})" if subject else ""

    @cached_property
    def operators(self) -> list[str]:
        people = self.answer.checked.header.operators
        return [
            ", ".join(filter(None, (person.full_name, rank_name(person.rank), person.call)))
            for person in people
        ]

    @cached_property
    def bands(self) -> list[tuple[str, int]]:
        counts = self.answer.checked.qsos_by_band
        return [(_band_title(band), count) for band, count in counts.items()]

    @cached_property
    def banner(self) -> Banner:
        banner = self._banner()
        if self.is_repeat_without_link and self.answer.version.state == LogVersion.State.TAKEN:
            next_step = _(
                "This very file was received earlier, so nothing has changed. Use your private link to see "
                "or change the log."
            )
            if_lost = (
                _("If you lost it, the contest's page can mail it again.")
                if sends_mail()
                else _("If you lost it, ask the judges.")
            )
            banner = banner._replace(next_step=f"{next_step} {if_lost}")
        elif self.loss:
            banner = banner._replace(level="warning", next_step=self.loss.message)
        return banner._replace(headline=banner.headline % {"call": self.answer.call})

    def _banner(self) -> Banner:
        version, status = self.answer.version, self.answer.status
        if version.state in LogVersion.PENDING:
            return self._held()
        if self.is_withheld:
            return Banner(
                "warning",
                _("The judges are checking who sent the log of %(call)s"),
                _(
                    "The file in force came without the private link and is unlike the earlier log, "
                    "so nothing of it is shown here."
                ),
                _("If it is yours, send the same file from your private page: that settles it."),
            )
        if status is LogStatus.HELD and self.contest.releases.filter(is_final=True).exists():
            return Banner(
                "error",
                _("The log of %(call)s came late and was not admitted"),
                _("The final results are out without it."),
                _("If that is a mistake, write to the judges."),
            )
        if status is LogStatus.HELD:
            return Banner(
                "warning",
                _("The log of %(call)s came late and waits for the judges"),
                _("It is stored, but takes no part until the judges decide."),
                self._asking() or _("Wait for their decision: your private page will show it."),
            )
        if status is LogStatus.DISQUALIFIED:
            return Banner(
                "error",
                _("The log of %(call)s is disqualified"),
                _("The judges have so decided. Their reason is published with the results."),
                _("If that is a mistake, write to the judges."),
            )
        if (
            status is LogStatus.NEEDS_DETAILS
            and version.category
            and self.contest.rules.missing_details == "scored"
        ):
            return Banner(
                "warning",
                _("The log of %(call)s is accepted, but details are missing"),
                _(
                    "It takes part. The regulation demands these details, and without them the judges may remove it."
                ),
                self._asking() or _("Details can no longer be added here. Write to the judges."),
            )
        if status is LogStatus.NEEDS_DETAILS:
            return Banner(
                "warning",
                _("The log of %(call)s is stored, but does not count yet"),
                _("It came in time. Until the missing details are given it serves only as a check log."),
                self._asking() or _("Details can no longer be added here. Write to the judges."),
            )
        return self._check_log() if status is LogStatus.CHECKLOG else self._accepted()

    def _asking(self) -> str:
        if not self.missing or why_closed(self.contest, timezone.now()):
            return ""
        return _("Give %(details)s on your private page. There is no need to send the file again.") % {
            "details": ", ".join(map(missing_name, self.missing))
        }

    def _held(self) -> Banner:
        if may_confirm(self.answer.version) and not sends_mail():
            next_step = _(
                "If the earlier log is yours, open its private link and confirm the new file there. "
                "If it is not, or you have lost the link, the judges will decide."
            )
        elif may_confirm(self.answer.version):
            next_step = _(
                "If the earlier log is yours, confirm the new file on its private page, or through the letter "
                "to the address given with it. Otherwise the judges will decide."
            )
        else:
            next_step = _("The judges will decide whether this file replaces it.")
        return Banner(
            "warning",
            _("This log of %(call)s is stored, but does not count yet"),
            _("There is already a log for this call, and that one stands for now."),
            next_step,
        )

    def _check_log(self) -> Banner:
        version = self.answer.version
        can_mend = is_in_time(self.contest, timezone.now())
        next_step = _("Nothing more is needed.")
        if version.is_late(self.contest.rules):
            cause = _("It came after the deadline.")
        elif version.check_only:
            cause = _("It is marked as a check log.")
            if can_mend:
                next_step = _("To compete, choose a category on your private page.")
        elif not version.category:
            cause = _("It fits none of the contest's categories.")
            if can_mend:
                next_step = _("To compete, correct the category or the operators on your private page.")
        else:
            cause = _("The judges have so decided.")
        meaning = _("It confirms your partners' contacts, but gets no place.")
        return Banner(
            "info", _("The log of %(call)s is taken as a check log"), f"{cause} {meaning}", next_step
        )

    def _accepted(self) -> Banner:
        can_mend = is_in_time(self.contest, timezone.now())
        if not self.answer.version.claimed_score:
            return Banner(
                "warning",
                _("The log of %(call)s is accepted, but scores nothing"),
                _("None of its contacts can count as they are written."),
                _("Read the remarks and correct the log before the deadline.")
                if can_mend
                else _("If that is a mistake, write to the judges."),
            )
        return Banner(
            "success",
            _("The log of %(call)s is accepted"),
            _("It is stored and takes part in the contest."),
            _("Look through the remarks: you can correct the log until the deadline.")
            if self.remarks and can_mend
            else _("Nothing more is needed."),
        )
