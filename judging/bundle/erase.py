"""Change the reasons of a bundle's rulings, which are its only free text. It verifies as before."""

import io
import json
from collections.abc import Callable
from hashlib import sha256
from zipfile import ZipFile

from judging.bundle.write import MANIFEST, RULINGS, as_json


def with_reasons(data: bytes, change: Callable[[str, str], str]) -> bytes:
    """`change` takes a ruling's call and reason. Where it changes none, the same bytes come back."""
    with ZipFile(io.BytesIO(data)) as old:
        before, manifest = json.loads(old.read(RULINGS)), json.loads(old.read(MANIFEST))
        after = [{**ruling, "reason": change(ruling["call"], ruling["reason"])} for ruling in before]
        if after == before:
            return data
        manifest["files"][RULINGS] = sha256(as_json(after)).hexdigest()
        changed, buffer = {RULINGS: as_json(after), MANIFEST: as_json(manifest)}, io.BytesIO()
        with ZipFile(buffer, "w") as new:
            for member in old.infolist():
                new.writestr(member, changed.get(member.filename) or old.read(member))
    return buffer.getvalue()
