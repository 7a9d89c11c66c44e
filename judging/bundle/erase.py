"""Take out of a finished bundle what an erasure concerns. It verifies as before."""

import io
import json
import re
from collections.abc import Callable, Iterable
from hashlib import sha256
from zipfile import ZipFile

from judging.bundle.write import LOGS, MANIFEST, RULINGS, as_json

SUBSQUARE = re.compile(rb'("station": \{.*"locator": "[A-R]{2}[0-9]{2})[A-X]{2}"')


def erased_bundle(data: bytes, reason_of: Callable[[str, str], str], coarse: Iterable[str] = ()) -> bytes:
    """`reason_of` takes a ruling's call and reason, the only free text. If nothing changes, the same bytes come back.

    The stations `coarse` get a big square for a locator: wsem 1.0 published six characters, needed or not.
    """
    with ZipFile(io.BytesIO(data)) as old:
        before, manifest = json.loads(old.read(RULINGS)), json.loads(old.read(MANIFEST))
        after = [{**ruling, "reason": reason_of(ruling["call"], ruling["reason"])} for ruling in before]
        changed = {} if after == before else {RULINGS: as_json(after)}
        for name in {f"{LOGS}{call.replace('/', '_')}.json" for call in coarse} & set(old.namelist()):
            log, count = SUBSQUARE.subn(rb'\1"', old.read(name), count=1)
            if count:
                changed[name] = log
        if not changed:
            return data
        manifest["files"] |= {name: sha256(member).hexdigest() for name, member in changed.items()}
        changed[MANIFEST], buffer = as_json(manifest), io.BytesIO()
        with ZipFile(buffer, "w") as new:
            for member in old.infolist():
                new.writestr(member, changed.get(member.filename) or old.read(member))
    return buffer.getvalue()
