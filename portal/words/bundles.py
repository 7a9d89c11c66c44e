"""What differs between the published results of a bundle and the recomputed ones."""

from judging.bundle.verify import Difference
from portal.common.language import gettext as _
from portal.common.language import pgettext


def difference_text(difference: Difference) -> str:
    part, name, detail, published, recomputed = difference
    if part in ("teams", "clubs"):
        name = pgettext("difference", "team %(name)s") % {"name": name}
    elif part != "entries":
        name = pgettext("difference", "table %(name)s") % {"name": name}
    if isinstance(detail, int):
        detail = pgettext("difference", "line %(number)d") % {"number": detail}
    if published is None:
        text = _("%(what)s: not in the published results")
    elif recomputed is None:
        text = _("%(what)s: published, but not in the recomputed results")
    else:
        text = _("%(what)s: published %(published)s, recomputed %(recomputed)s")
    return text % {
        "what": f"{name}, {detail}" if detail else name,
        "published": published,
        "recomputed": recomputed,
    }
