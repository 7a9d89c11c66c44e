"""wsem verify: judge a published bundle again and compare."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from contests import registry
from judging.bundle.read import Bundle
from judging.bundle.verify import differing_versions, verify
from judging.core.problems import Refused
from judging.rules import Rules
from judging.rules.definition import valid_rules
from judging.rules.settings import BadSetting
from judging.rules.versions import as_judged, is_from_1_0
from portal.cli.options import BadArgument
from portal.cli.terminal import FAILED, complain, run, show
from portal.common.language import gettext as _
from portal.words.bundles import difference_text
from portal.words.plain import paragraph
from portal.words.problems import explain

MAX_SHOWN = 50


def main(arguments: list[str]) -> int:
    parser = ArgumentParser(
        "wsem verify",
        description=_(
            "Judge a published bundle again. Exits with 1 unless it is intact and every result is the same."
        ),
    )
    parser.add_argument("bundle", metavar="BUNDLE", help=_("bundle.zip from a contest's results page"))
    return run(_verify, parser, arguments)


def _verify(options: Namespace) -> int:
    if not os.path.isfile(options.bundle):
        raise BadArgument(_("There is no such file: %(path)s") % {"path": options.bundle})
    with open(options.bundle, "rb") as file:
        try:
            return 0 if _is_borne_out(Bundle(file)) else FAILED
        except (BadSetting, Refused, registry.UnknownRules) as refusal:
            complain(_("The bundle cannot be verified. %(cause)s") % {"cause": explain(refusal.problem)})
            return FAILED


def _is_borne_out(bundle: Bundle) -> bool:
    origin = bundle.origin
    title = (
        _("%(contest)s (%(rules)s): final results, release %(release)d of %(published_at)s")
        if origin.final
        else _("%(contest)s (%(rules)s): preliminary results, release %(release)d of %(published_at)s")
    )
    show(paragraph(title % vars(origin)))
    print(_("Fingerprint: %(digest)s") % {"digest": bundle.fingerprint()})
    if altered := bundle.altered_files():
        _list(_("Files changed, added or removed since the bundle was made: %(count)d"), altered)

    rules = as_judged(_rules_of(bundle), origin.versions)
    if bundle.definition():
        show(paragraph(_("The regulation is the one in the bundle's regulation.toml.")))
    for name, (theirs, ours) in differing_versions(bundle, rules).items():
        note = _("Note: the bundle was made with %(name)s %(theirs)s, and this is %(ours)s.")
        show(paragraph(note % {"name": name, "theirs": theirs, "ours": ours}))
    entries, lines, differences = verify(bundle, rules)
    print(_("Judged again: logs %(entries)d, contacts %(lines)d.") % {"entries": entries, "lines": lines})
    if is_from_1_0(origin.versions) and not differences:
        _tell_of_corrections(bundle)
    if differences:
        _list(_("Differences from the published results: %(count)d"), list(map(difference_text, differences)))
        print(_("NOT VERIFIED: the results differ."))
    elif altered:
        print(_("NOT VERIFIED: no result moves, but the bundle has been altered."))
    else:
        print(_("Verified: every result is the same."))
    return not differences and not altered


def _rules_of(bundle: Bundle) -> Rules:
    """A definition is data, and a module is found by its name only: a bundle must never make us run a file."""
    if definition := bundle.definition():
        return valid_rules(definition, bundle.settings())
    return registry.by_name(bundle.origin.rules)(bundle.settings())


def _tell_of_corrections(bundle: Bundle) -> None:
    """So that nobody passes off a result that has been corrected by calling it old."""
    today = verify(bundle, _rules_of(bundle)).differences
    if calls := sorted({each.name for each in today if each.part == "entries"}):
        note = _(
            "Note: the results are checked by the method of wsem 1.0, which made them. Judged today, "
            "these entries would differ: %(calls)s."
        )
        show(paragraph(note % {"calls": ", ".join(calls)}))


def _list(title: str, items: Sequence[str]) -> None:
    print(title % {"count": len(items)})
    show(line for item in items[:MAX_SHOWN] for line in paragraph(item, indent=2, lead="* "))
    if len(items) > MAX_SHOWN:
        print("  …")
