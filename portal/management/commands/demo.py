from typing import Any

from django.contrib.auth.models import User
from django.core.management import CommandError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.demo.contests import create_demo
from portal.management.base import TerminalCommand, require_database, require_tables


class Command(TerminalCommand):
    summary = gettext_lazy("Add the demo's contests, with invented logs, unless they are there already.")

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        require_database()
        require_tables(may_create=True)
        chief = User.objects.filter(is_superuser=True).order_by("pk").first()
        if chief is None:
            raise CommandError(_("The demo needs an administrator: run wsem createsuperuser first."))
        for contest in create_demo(chief):
            if verbosity:
                self.stdout.write(contest.get_absolute_url())
