"""Make a bundle. The same release always gives the same contents."""

import io
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from hashlib import sha256
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from judging.bundle.logs import dump_log
from judging.core.log import Log
from judging.engine.rulings import Ruling
from judging.output.results_json import LineResult, results_json
from judging.output.summary import Summary
from judging.rules import Rules

FORMAT = 2
DEFINITION = "regulation.toml"
MANIFEST, SETTINGS, RULINGS, RESULTS, LOGS = (
    "manifest.json",
    "settings.json",
    "rulings.json",
    "results.json",
    "logs/",
)
UNIX, READABLE_FILE = 3, 0o100644 << 16

README = """\
Пакет для проверки результатов соревнования

Здесь всё, по чему подсчитаны результаты. Чтобы пересчитать их, установите wsem и выполните:

    wsem verify bundle.zip

logs/            отчёты, как они были прочитаны, по одной связи в строке; личных данных в них нет
regulation.toml  регламент, по которому подсчитаны результаты (если он задан не модулем на Python)
settings.json    настройки соревнования
rulings.json     решения судейской коллегии с основаниями
results.json     опубликованные результаты, с оценкой и очками каждой связи
manifest.json    положение, номер публикации, версии программы и справочников, контрольные суммы


A bundle for verifying a contest's results

It holds all that the results were computed from. To recompute them, install wsem and run:

    wsem verify bundle.zip

logs/            the logs as they were read, one contact to a line, without personal data
regulation.toml  the regulation that judged them (unless it is a Python module's code)
settings.json    the contest's settings
rulings.json     the judges' rulings, with their reasons
results.json     the published results, with each contact's verdict and points
manifest.json    the rules, the release, the versions of software and reference data, checksums
"""


@dataclass(frozen=True)
class Origin:
    """What the manifest says of the release."""

    # The name by which the registry knows the rule module. With a definition it is only a label.
    rules: str
    contest: str
    release: int
    final: bool
    published_at: str
    versions: Mapping[str, str]


def write_bundle(
    origin: Origin,
    rules: Rules,
    logs: Iterable[Log],
    rulings: Mapping[Ruling, str],
    summary: Summary,
    lines: Iterable[Iterable[LineResult]],
    definition: str = "",
) -> bytes:
    """`rulings` gives each one's reason, and `lines` the results of each of the summary's entries.

    Without `definition`, the text that `rules` were made of, it verifies only where the module is installed.
    """
    # A database may give JSON back with its keys in any order.
    summary = json.loads(as_json(summary))

    def members() -> Iterator[tuple[str, bytes]]:
        yield "README.txt", README.encode()
        if definition:
            yield DEFINITION, definition.encode()
        yield SETTINGS, as_json(rules.values())
        yield (
            RULINGS,
            as_json([{**asdict(r), "reason": rulings[r]} for r in sorted(rulings, key=lambda r: r.id)]),
        )
        yield RESULTS, "".join(results_json(summary, lines)).encode()
        for log in logs:
            yield f"{LOGS}{log.call.replace('/', '_')}.json", dump_log(log, rules)

    buffer, checksums = io.BytesIO(), {}
    with ZipFile(buffer, "w") as archive:
        for name, data in members():
            checksums[name] = sha256(data).hexdigest()
            archive.writestr(_timeless(name), data)
        archive.writestr(
            _timeless(MANIFEST), as_json({"format": FORMAT, **asdict(origin), "files": checksums})
        )
    return buffer.getvalue()


def as_json(value: object) -> bytes:
    return (json.dumps(value, ensure_ascii=False, indent=1, sort_keys=True) + "\n").encode()


def _timeless(name: str) -> ZipInfo:
    info = ZipInfo(name)
    info.compress_type, info.create_system, info.external_attr = ZIP_DEFLATED, UNIX, READABLE_FILE
    return info
