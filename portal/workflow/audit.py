"""Write the audit trail."""

from django.contrib.auth.models import User

from portal.models import AuditEvent, Contest


def record(contest: Contest | None, actor: User | None, action: str, /, **details: object) -> None:
    """Call it inside the transaction that does the action, so that neither exists without the other."""
    AuditEvent.objects.create(contest=contest, actor=actor, action=action, details=details)
