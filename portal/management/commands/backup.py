import os
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.backup.tables import BackupError
from portal.backup.write import write_backup
from portal.management.base import TerminalCommand, require_database


class Command(TerminalCommand):
    summary = gettext_lazy(
        "Save every contest, log, result and account to one file. The portal may be running."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", nargs="?", default=".", help=_("a new file, a folder, or - for standard output")
        )

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        require_database()
        path = Path(file)
        if path.is_dir():
            path /= f"wsem-{timezone.now():%Y%m%d-%H%M%S}.zip"
        try:
            if file == "-":
                write_backup(sys.stdout.buffer)
            else:
                _write_new_file(path)
                self.stdout.write(
                    _("Saved to %(file)s. It holds personal data: keep it private.") % {"file": path}
                )
        except BackupError as error:
            raise CommandError(error) from error
        except OSError as error:
            raise CommandError(f"{path}: {error.strerror}") from error


def _write_new_file(path: Path) -> None:
    """A file with this name is either whole or absent, and only its owner can read it."""
    if path.exists():
        raise BackupError(_("%(file)s already exists. Name a new file.") % {"file": path})
    descriptor, draft = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with open(descriptor, "wb") as file:
            write_backup(file)
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
