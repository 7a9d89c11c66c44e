"""Why the portal did not take an upload, and what else it has to say of one."""

from judging.core.problems import Problem
from portal.common.language import gettext, gettext_noop
from portal.words.problems import explain

SENTENCES = {
    "no_file": gettext_noop("Nothing was sent. Choose the file with your log, or paste its text."),
    "no_attachment": gettext_noop(
        "The letter holds no log. Attach the file with your log and send it again."
    ),
    "bad_email": gettext_noop("The e-mail address is mistyped. It should look like name@example.org."),
    "bad_request": gettext_noop(
        "The request could not be read. Send the log by POST as the part “file” of multipart/form-data."
    ),
    "no_contest": gettext_noop("There is no contest at this address. Check the address on its page."),
    "closed": gettext_noop(
        "Logs are no longer taken: intake ended at %(time)s UTC. If you had good cause, write to the judges."
    ),
    "closed_by_preliminary": gettext_noop("Logs are no longer taken: the preliminary results are out."),
    "closed_by_final": gettext_noop("Logs are no longer taken: the final results are out."),
    "too_late_to_replace": gettext_noop(
        "The deadline has passed, so the log of %(call)s cannot be replaced. The log sent earlier stands."
    ),
    "rejected_by_judges": gettext_noop(
        "The judges have already turned down this very file. The log of %(call)s sent earlier stands."
    ),
    "wrong_token": gettext_noop(
        "The token is not that of a private link in this contest. Copy it again, or send the log without one."
    ),
    "token_of_another_call": gettext_noop(
        "This private link is for %(own)s, but the log is that of %(call)s. Send it from the contest's page. "
        "If %(own)s was a slip, withdraw that log on its private page."
    ),
    "upload_too_large": gettext_noop(
        "The upload is larger than %(limit)s MB. A log is a small text file: send it without anything else."
    ),
    "text_too_long": gettext_noop("The text is too long to paste. Save it and send it as a file."),
    "upload_too_many_logs": gettext_noop("One upload may hold up to %(limit)s logs. Send them in parts."),
    "upload_too_many_lines": gettext_noop(
        "One upload may hold up to %(limit)s lines in all. Send it in parts."
    ),
    "too_many_uploads": gettext_noop(
        "Too many files have come from your address. Wait %(minutes)s min and send yours again."
    ),
    "busy": gettext_noop("The portal is busy with other long logs. Try again in a minute."),
    "email_missing": gettext_noop(
        "There is no e-mail address. The log counts without one, but the judges cannot reach you."
    ),
    "no_contacts_to_replace": gettext_noop(
        "No contact could be read in this file, so it replaces nothing. The log of %(call)s sent earlier stands."
    ),
    "contacts_lost": gettext_noop(
        "The new file lacks %(lost)s of the contacts that the log had before, and they no longer count. "
        "If you did not mean that, put the earlier version back on your private page."
    ),
    "bad_choice": gettext_noop(
        "The contest no longer has the category or group that was chosen. Choose again."
    ),
    "category_not_taken": gettext_noop(
        "You chose %(chosen)s, but the rest of the log, such as the operators' ages, puts it in %(actual)s."
    ),
    "category_ruled_out": gettext_noop(
        "You chose %(chosen)s, but the rest of the log does not fit that category."
    ),
    "trait_not_taken": gettext_noop(
        "You chose %(chosen)s, but that does not go with the category, so it is left out."
    ),
    "bad_consent": gettext_noop("The field “consent” takes “self” or “parent”, or is left out."),
}


def explain_intake(problem: Problem) -> str:
    """Also explains the readers' and the rules' problems."""
    sentence = SENTENCES.get(problem.code)
    return gettext(sentence) % problem.params if sentence else explain(problem)
