"""wsem rules: the rule modules, what each applies, its settings and its sample log."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from contests import registry
from judging.rules import Rules
from judging.rules.definition import definition_of
from judging.rules.settings import Choice, Document, Flag, Number, Setting
from judging.writers.sample import sample_log
from portal.cli.options import BadArgument
from portal.cli.terminal import add_rules_arguments, load_rules, run, show
from portal.common.language import gettext as _
from portal.words.plain import heading, paragraph
from portal.words.results import pick
from portal.words.rules import describe_rules


def main(arguments: list[str]) -> int:
    parser = ArgumentParser(
        "wsem rules", description=_("List the rule modules, or describe one with its settings.")
    )
    add_rules_arguments(parser, optional=True)
    parser.add_argument("--sample", action="store_true", help=_("print the sample log, in UTF-8"))
    parser.add_argument(
        "--definition", action="store_true", help=_("print the rules as a TOML definition, in UTF-8")
    )
    return run(_rules, parser, arguments)


def _rules(options: Namespace) -> int:
    if options.rules is None and (options.sample or options.definition or options.set or options.start):
        raise BadArgument(_("Name the rules too: %(names)s.") % {"names": ", ".join(registry.names())})
    if options.sample and options.definition:
        raise BadArgument(_("Give --sample or --definition, not both."))
    if options.rules is None:
        show(_modules())
    elif options.definition:
        sys.stdout.buffer.write(_definition(options).encode())
    elif options.sample:
        sys.stdout.buffer.write(sample_log(load_rules(options)).data)
    else:
        show(list(_description(load_rules(options))))
    return 0


def _definition(options: Namespace) -> str:
    """An unchanged template keeps its comments."""
    if registry.is_template(options.rules) and not (options.set or options.start):
        return registry.template_text(options.rules)
    return definition_of(load_rules(options))


def _modules() -> Iterator[str]:
    for name in registry.names():
        rules = registry.by_name(name)()
        yield from paragraph(f"{pick(rules.title)}, {rules.start:%Y-%m-%d}", lead=f"{name:<14} ")
        yield from paragraph(", ".join(rules.settings()), indent=15, lead="--set ")
    yield from ["", _("Templates, to copy with --definition and change:")]
    for name in registry.TEMPLATES:
        regulation = registry.by_name(name).regulation
        yield from paragraph(pick(regulation.summary or regulation.title), indent=2, lead=f"{name:<14} ")
    yield ""
    yield _("`wsem rules RULES` describes one and explains its settings.")


def _description(rules: Rules) -> Iterator[str]:
    yield from heading(pick(rules.title), "=")[1:]
    for text in filter(None, [pick(rules.regulation.origin), *describe_rules(rules)]):
        yield from ["", *paragraph(text)]
    yield from heading(_("Settings, for --set KEY=VALUE"))
    values = rules.values()
    for name, setting in rules.settings().items():
        yield f"{name}={'@FILE' if isinstance(setting, Document) else values[name]}"
        yield from paragraph(pick(setting.label) + _range(setting), indent=4)
        for option, meaning in setting.options.items() if isinstance(setting, Choice) else ():
            yield from paragraph(pick(meaning), indent=6, lead=f"{option}: ")


def _range(setting: Setting[Any]) -> str:
    if isinstance(setting, Number):
        return f" ({setting.low}–{setting.high})"
    return " (yes, no)" if isinstance(setting, Flag) else ""
