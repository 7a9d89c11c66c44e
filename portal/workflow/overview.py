"""Where a contest stands: what needs the judges' attention, and the one thing to do next."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from judging.core.log import Intake
from portal.models import Contest, Letter, LogVersion, Mailbox, Protest, Run, Stage
from portal.models.logs import LogStatus
from portal.queries.access import Right, Visitor, rights_of
from portal.queries.desk_text import period_text, stale_text
from portal.words.dates import moment_text
from portal.workflow.erasure.requests import open_requests
from portal.workflow.findings import open_findings
from portal.workflow.fit import Misfit, misfits
from portal.workflow.intake.deadlines import is_in_time, why_closed
from portal.workflow.intake.versions import received_logs
from portal.workflow.linked import link_warnings
from portal.workflow.outbox import stuck_letters
from portal.workflow.outdated_rulings import outdated_rulings
from portal.workflow.protests import is_in_window
from portal.workflow.runs import current_versions, latest_result, stale_causes


class Item(NamedTuple):
    text: str
    url: str
    tone: str = "warn"


class Step(NamedTuple):
    text: str
    button: str = ""
    url: str = ""
    is_post: bool = False


class Overview:
    def __init__(self, contest: Contest, user: Visitor) -> None:
        self.contest, self.rights = contest, rights_of(user, contest)
        self.has_draft = Right.LEAD in self.rights and contest.regulation_drafts.filter(user=user.pk).exists()
        self.release = contest.current_release()
        self.stage = contest.stage(self.release)
        self.result = latest_result(contest)
        self.last_run = Run.objects.without_results().filter(contest=contest).order_by("pk").last()
        now = timezone.now()
        self.intake_is_open = is_in_time(contest, now) and not why_closed(contest, now)

    @cached_property
    def logs(self) -> Counter[str]:
        """How many logs there are in "all", and how many of them are "waiting", "late" or "incomplete"."""
        rules = self.contest.rules
        counts: Counter[str] = Counter()
        for log in received_logs(self.contest):
            counts["all"] += 1
            counts["waiting"] += log.status is LogStatus.HELD
            counts["incomplete"] += log.status is LogStatus.NEEDS_DETAILS
            counts["late"] += log.version.intake(rules) is Intake.LATE and not log.has_rulings
        return counts

    @cached_property
    def stale(self) -> list[str]:
        causes = stale_causes(self.result) if self.result else []
        # Final results stand, whatever is installed later.
        return [] if causes == ["software"] and self.stage is Stage.FINAL and self._is_published else causes

    @cached_property
    def misfits(self) -> list[Misfit]:
        if self.stage is Stage.FINAL and self._is_published:
            return []
        return misfits(self.contest, None if {"logs", "settings"} & {*self.stale} else self.result)

    @property
    def period(self) -> str:
        return period_text(self.contest.rules)

    @cached_property
    def findings(self) -> int:
        return len(open_findings(self.result)) if self.result else 0

    @cached_property
    def outdated(self) -> int:
        return len({each.ruling.number for each in outdated_rulings(self.contest)})

    @cached_property
    def protests(self) -> int:
        return self.contest.protests.filter(state=Protest.State.OPEN).count()

    @property
    def intake_warning(self) -> str:
        message = _("Logs are taken until %(time)s, so more may come and change these results.")
        return message % {"time": moment_text(self.contest.rules.deadline)}

    @cached_property
    def attention(self) -> list[Item]:
        counted = (Item(text % {"n": n}, url) for n, text, url in self._counted() if n)
        return [
            *self._run_items(),
            *self._mail_items(),
            *self._link_items(),
            *self._erasure_items(),
            *counted,
        ]

    @cached_property
    def next_step(self) -> Step:
        """An observer is told what comes next, but gets no button."""
        step = self._next_step()
        return step if Right.JUDGE in self.rights else Step(step.text)

    def _next_step(self) -> Step:
        if self.last_run and self.last_run.is_pending:
            return Step(_("Judging is under way."), _("Watch the run"), self._url("run", self.last_run.pk))
        if not self.logs["all"] and not current_versions(self.contest).exists():
            return self._without_logs()
        if self.protests:
            return Step(_("Every protest needs an answer."), _("Answer the protests"), self._url("protests"))
        if self.outdated:
            text = _("A newer log may have made some rulings wrong. Revoke or keep each one.")
            return Step(text, _("Rulings to look at again"), self._url("outdated"))
        if self.result is None or self.stale:
            return self._judging()
        if self.findings and not self._is_published:
            text = _("The run found faults that cost contacts. Accept or dismiss each one.")
            return Step(text, _("Review the findings"), self._url("findings"))
        return self._publishing()

    @property
    def _is_published(self) -> bool:
        return bool(self.release and self.result and self.release.run_id == self.result.pk)

    @cached_property
    def _differs_from_release(self) -> bool:
        if self.release is None or self.result is None:
            return True
        # While results are preliminary, the final release will carry the answers.
        if self.release.is_final and self.contest.protests.filter(answered_at__gt=self.release.published_at):
            return True
        published, latest = self.release.run, self.result
        return any(getattr(published, name) != getattr(latest, name) for name in ("summary", "ruling_ids"))

    def _url(self, page: str, *ids: int) -> str:
        return reverse(f"admin:contest_{page}", args=[self.contest.pk, *ids])

    def _without_logs(self) -> Step:
        if host := self.contest.logs_from or self.contest.logs_asked_from:
            text = _("The logs are to come from %(host)s.") % {"host": host}
            return Step(text, _("Contests with the same logs"), self._url("linked"))
        if self.intake_is_open:
            text = _("Give the entrants the address of the contest's page: they send their logs there.")
            return Step(text, _("Open the contest's page"), self.contest.get_absolute_url())
        return Step(
            _("The deadline has passed and there are no logs."), _("Import logs"), self._url("import")
        )

    def _judging(self) -> Step:
        if self.intake_is_open and self.release is None:
            text = _("Logs are still coming in. You can try a run already: it publishes nothing.")
        elif self.result:
            text = _("The last run is out of date.")
        else:
            text = _("The logs are in. Check them against each other.")
        return Step(text, _("Run judging"), self._url("judge"), is_post=True)

    def _publishing(self) -> Step:
        release, rules = self.release, self.contest.rules
        if release is None and self.intake_is_open:
            return Step(self.intake_warning, _("Look at the scores so far"), self._url("entries"))
        if self.stage is Stage.FINAL:
            if self._differs_from_release:
                return self._publish(
                    _("Results or decisions have changed since the final release."), final=True
                )
            return Step(_("The results are final."), _("Protocol and diplomas"), self._url("documents"))
        if release is None:
            return self._publish(_("The results are ready."), final=rules.protest_days == 0)
        if not (release.protests_until and is_in_window(release, timezone.now())):
            return self._publish(_("The time for protests is over, and none is open."), final=True)
        if self._differs_from_release:
            return self._publish(_("The last run differs from the published results."), final=False)
        text = _("Protests are taken until %(time)s. After that the results can be made final.")
        text %= {"time": moment_text(release.protests_until)}
        return Step(text, _("See the published results"), reverse("results", args=[self.contest.slug]))

    def _publish(self, text: str, *, final: bool) -> Step:
        if Right.LEAD not in self.rights:
            text += " " + _("Only the chief judge publishes results.")
            return Step(text, _("Scores and check reports"), self._url("entries"))
        if final:
            return Step(text, _("Publish final results"), self._url("publish_final"))
        return Step(text, _("Publish preliminary results"), self._url("publish_preliminary"))

    def _run_items(self) -> list[Item]:
        items = []
        if self.has_draft:
            items.append(
                Item(_("Your changes to the regulation are not saved yet."), self._url("editor_save"))
            )
        if self.last_run and self.last_run.state == Run.State.FAILED:
            items.append(Item(_("The last run failed."), self._url("run", self.last_run.pk), "bad"))
        if self.stale and not (self.last_run and self.last_run.is_pending):
            items.append(Item(stale_text(self.stale), self._url("runs")))
        return items

    def _link_items(self) -> list[Item]:
        asks = _("%(applicant)s asks for the logs of this contest.")
        texts = [asks % {"applicant": each} for each in self.contest.applicants.all()]
        texts += [] if self.release else link_warnings(self.contest)
        return [Item(text, self._url("linked")) for text in texts]

    def _erasure_items(self) -> list[Item]:
        calls = ", ".join(open_requests(self.contest).values_list("call", flat=True))
        text = _("Asking the chief judge to erase their personal data: %(calls)s.") % {"calls": calls}
        return [Item(text, self._url("personal_data"))] if calls else []

    def _mail_items(self) -> list[Item]:
        items, url = [], self._url("mail")
        if Mailbox.objects.filter(contest=self.contest, is_active=True).exclude(error="").exists():
            items.append(Item(_("The mailbox for logs cannot be read."), url, "bad"))
        stuck = stuck_letters(self.contest)
        if stuck.filter(trouble=Letter.Trouble.PORTAL).exists():
            items.append(
                Item(_("The portal cannot send mail: entrants are not getting their letters."), url, "bad")
            )
        elif stuck.exists():
            items.append(Item(_("Some letters to entrants have not gone out."), url))
        return items

    def _counted(self) -> list[tuple[int, str, str]]:
        contest, logs = self.contest, self._url("logs")
        held = LogVersion.objects.filter(submission__contest=contest, state__in=LogVersion.PENDING).count()
        waiting, late, incomplete = (self.logs[kind] for kind in ("waiting", "late", "incomplete"))
        mail = contest.incoming_mail.filter(needs_judge=True).count()
        idle = (
            contest.rulings.filter(revoked_at=None, pk__in=self.result.idle_rulings if self.result else ())
            .values("number")
            .distinct()
            .count()
        )
        findings, protests, outdated = self.findings, self.protests, self.outdated
        # fmt: off
        return [
            (protests, ngettext("%(n)d protest is open.", "%(n)d protests are open.", protests),
             self._url("protests")),
            (held, ngettext("%(n)d second log for a call waits for confirmation.",
                            "%(n)d second logs for a call wait for confirmation.", held), logs),
            (waiting, ngettext("%(n)d late log waits for your decision.",
                               "%(n)d late logs wait for your decision.", waiting), logs),
            (late, ngettext("%(n)d late log serves as a check log.",
                            "%(n)d late logs serve as check logs.", late), logs),
            (incomplete, ngettext("%(n)d log lacks details.", "%(n)d logs lack details.", incomplete), logs),
            (mail, ngettext("%(n)d message gave no log and needs reading.",
                            "%(n)d messages gave no log and need reading.", mail), self._url("mail")),
            (findings, ngettext("%(n)d finding is not reviewed.", "%(n)d findings are not reviewed.", findings),
             self._url("findings")),
            (outdated, ngettext("%(n)d ruling may be wrong since a newer log came.",
                                 "%(n)d rulings may be wrong since a newer log came.", outdated),
             self._url("outdated")),
            (idle, ngettext("%(n)d ruling could not be applied.", "%(n)d rulings could not be applied.", idle),
             self._url("rulings")),
        ]
        # fmt: on
