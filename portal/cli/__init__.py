"""The wsem command. The offline commands start without Django, so nothing slow is imported here."""

import gc
import os
import sys
from importlib import import_module

from judging.core.memory import collect_less_often, collector_paused
from portal.common.document_word import use_document
from portal.common.language import gettext as _
from portal.common.language import gettext_noop, locale_language, use_language

OFFLINE = {
    "check": gettext_noop("check logs before sending them"),
    "judge": gettext_noop("cross-check and score a folder of logs"),
    "verify": gettext_noop("judge a published bundle again and compare the results"),
    "rules": gettext_noop("list the regulations, describe one, or write its sample log"),
}
PORTAL = {
    "serve": gettext_noop("run the portal: site, queue and workers"),
    "contest": gettext_noop("create a contest, import logs, judge, publish"),
    "backup": gettext_noop("save everything to one file"),
    "restore": gettext_noop("load a backup into an empty installation"),
    "forget": gettext_noop("erase the personal data of a callsign"),
    "createsuperuser": gettext_noop("add an administrator"),
    "changepassword": gettext_noop("set a new password"),
}


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    command = arguments[0] if arguments else "--help"
    if command in ("-h", "--help"):
        with use_language(locale_language()):
            print(_usage())
    elif command == "--version":
        from importlib.metadata import version

        print("wsem", version("wsem"))
    elif command in OFFLINE:
        with use_language(locale_language()), use_document(), collector_paused():
            status: int = import_module(f"portal.cli.{command}").main(arguments[1:])
            # The process is about to end, and collecting a contest's objects first would only delay that.
            gc.freeze()
        return status
    else:
        return run_django(["wsem", *arguments])
    return 0


def run_django(argv: list[str]) -> int:
    collect_less_often()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
    from django.core.management import execute_from_command_line

    from portal.settings_env import BadEnvironment

    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except BadEnvironment as error:
        print(error, file=sys.stderr)
        return 2
    except OSError as error:
        message = _("Cannot use the data folder (WSEM_DATA): %(reason)s")
        print(message % {"reason": error}, file=sys.stderr)
        return 2
    execute_from_command_line(argv)
    return 0


def _usage() -> str:
    def table(commands: dict[str, str]) -> str:
        return "".join(f"\n  {name:<17}{_(purpose)}" for name, purpose in commands.items())

    return "\n\n".join(
        [
            _("wsem receives and judges amateur-radio contest logs."),
            _("Usage: wsem COMMAND [ARGUMENTS]"),
            _("With files, no database needed:") + table(OFFLINE),
            _("With the portal:") + table(PORTAL),
            _("`wsem COMMAND --help` explains a command; `wsem help` lists the rest, Django's included."),
        ]
    )
