from django.core.management import BaseCommand, CommandError, call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from portal.cli.terminal import INTERRUPTED
from portal.common.language import locale_language, use_language


class TerminalCommand(BaseCommand):
    """A command that speaks the language of the user's terminal, not the site's default."""

    summary: StrOrPromise = ""

    def run_from_argv(self, argv: list[str]) -> None:
        with use_language(locale_language()):
            self.help = str(self.summary or self.help)
            try:
                super().run_from_argv(argv)
            except KeyboardInterrupt:
                raise SystemExit(INTERRUPTED) from None


def require_database() -> None:
    try:
        connection.ensure_connection()
    except Error as error:
        raise CommandError(_("The database does not answer: %(reason)s") % {"reason": error}) from error


def require_tables(*, may_create: bool) -> None:
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if executor.loader.applied_migrations:
        raise CommandError(
            _("The database is from an earlier version. Run wsem migrate, or restart wsem serve.")
        )
    if not may_create:
        message = _("There are no contests in %(database)s. Check WSEM_DATA or DATABASE_URL.")
        raise CommandError(message % {"database": connection.settings_dict["NAME"]})
    call_command("migrate", verbosity=0, interactive=False)
