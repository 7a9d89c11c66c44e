"""A login for whoever starts a new installation."""

import secrets

from django.conf import settings
from django.contrib.auth.models import User

USERNAME = "judge"


def first_judge_password() -> str | None:
    """Create the administrator if there is none. The generated password, for as long as it is unchanged."""
    note = settings.DATA.create() / "first-password"
    judge = User.objects.filter(username=USERNAME).first()
    if judge is None and not User.objects.filter(is_superuser=True).exists():
        # No letters that look alike: people read this from a terminal.
        password = "".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(16))
        note.touch(mode=0o600)
        note.write_text(password)
        User.objects.create_superuser(USERNAME, password=password)
        return password
    if judge and note.exists() and judge.check_password(password := note.read_text()):
        return password
    note.unlink(missing_ok=True)
    return None
