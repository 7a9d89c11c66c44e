"""What the offline commands share: their common arguments, and ending with a message rather than a traceback."""

import codecs
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable

from contests.registry import BUILT_IN, UnknownRules, by_name_or_path
from judging.rules import Rules
from judging.rules.faults import BadDefinition
from judging.rules.settings import BadSetting
from portal.cli.options import BadArgument, settings_from
from portal.common.document_word import set_document
from portal.common.language import gettext as _
from portal.words.plain import printable
from portal.words.problems import explain

FAILED, BAD_USAGE, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141
# For terminals whose code page lacks our punctuation.
STAND_INS = dict(zip("−–—“”«»×…", '---""""x.', strict=True)) | {"→": "->"}


def add_rules_arguments(parser: ArgumentParser, *, optional: bool = False) -> None:
    purpose = _(
        "%(names)s, a template's or an installed module's name, or the path of a .toml definition or a rule module"
    ) % {"names": ", ".join(BUILT_IN)}
    parser.add_argument("rules", metavar="RULES", nargs="?" if optional else None, help=purpose)
    parser.add_argument(
        "--start", metavar="TIME", help=_("the contest's start, such as 2027-04-24T16:00 (UTC)")
    )
    parser.add_argument(
        "--set",
        action="append",
        metavar="KEY=VALUE",
        help=_("a setting, or KEY=@FILE for a file's text; `wsem rules RULES` lists them"),
    )


def load_rules(options: Namespace) -> Rules:
    if options.rules.endswith(".py") and not os.path.isfile(options.rules):
        raise BadArgument(_("There is no such rule module: %(path)s") % {"path": options.rules})
    rules = by_name_or_path(options.rules)(settings_from(options.set, options.start))
    set_document(rules.regulation.document)
    return rules


def show(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def complain(message: str) -> None:
    print(printable(message), file=sys.stderr)


def needs_ascii_json() -> bool:
    """JSON is UTF-8, so on any other output it keeps to the characters that both share."""
    return codecs.lookup(sys.stdout.encoding or "ascii").name != "utf-8"


def run(command: Callable[[Namespace], int], parser: ArgumentParser, arguments: list[str]) -> int:
    codecs.register_error("wsem", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="wsem")
    options = parser.parse_intermixed_args(arguments)
    try:
        status = command(options)
        sys.stdout.flush()
        return status
    except BadArgument as fault:
        complain(str(fault))
    except BadDefinition as fault:
        for problem in fault.problems:
            complain(explain(problem))
    except (BadSetting, UnknownRules) as fault:
        complain(explain(fault.problem))
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as fault:
        # Python flushes once more as it exits, and would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(fault, BrokenPipeError):
            return PIPE_CLOSED
        complain(": ".join(filter(None, [str(fault.filename or ""), fault.strerror or str(fault)])))
    except Exception as fault:
        if getattr(options, "rules", None) in (None, *BUILT_IN):
            raise
        complain(_module_failure(options.rules, fault))
    return BAD_USAGE


def _stand_in(fault: UnicodeError) -> tuple[str, int]:
    assert isinstance(fault, UnicodeEncodeError)
    return "".join(STAND_INS.get(char, "?") for char in fault.object[fault.start : fault.end]), fault.end


def _module_failure(name: str, fault: Exception) -> str:
    """Points at the module's own line where the failure passed through one."""
    from traceback import extract_tb

    frames = extract_tb(fault.__traceback__)
    own = [frame for frame in frames if os.path.realpath(frame.filename) == os.path.realpath(name)]
    frame = (own or frames)[-1]
    return _("The rule module %(name)s failed at %(place)s: %(cause)s") % {
        "name": name,
        "place": f"{os.path.basename(frame.filename)}:{frame.lineno} ({frame.name})",
        "cause": f"{type(fault).__name__}: {fault}".removesuffix(": "),
    }
