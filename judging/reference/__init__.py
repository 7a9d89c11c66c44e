"""Reference data: Russia's subjects and the world's countries."""

from judging.reference.countries import Countries
from judging.reference.tables import built_in, fingerprint


def versions() -> dict[str, str]:
    """The edition of each built-in table that can change a result."""
    return {
        "country_file": Countries().version,
        "subjects": fingerprint(built_in("subjects.txt")),
        "r150": fingerprint(built_in("r150.txt")),
    }
