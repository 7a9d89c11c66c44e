import sys
from argparse import ArgumentParser
from io import BytesIO
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.backup.restore import restore_backup
from portal.backup.tables import BackupError
from portal.management.base import TerminalCommand, require_database


class Command(TerminalCommand):
    summary = gettext_lazy("Load a backup into an empty installation, on SQLite or PostgreSQL.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help=_("a file made by wsem backup, or - for standard input"))

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        require_database()
        try:
            with BytesIO(sys.stdin.buffer.read()) if file == "-" else Path(file).open("rb") as backup:
                restore_backup(backup)
        except BackupError as error:
            raise CommandError(error) from error
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}") from error
        self.stdout.write(_("The backup is restored. Passwords and private links are as they were."))
