"""Read the environment for the settings, and name the variable when its value is wrong."""

import os
import re
from typing import Any

from portal.common.folder import DataFolder


class BadEnvironment(Exception):
    """Not ImproperlyConfigured, which Django's command line swallows to report an unknown command."""


def flag(name: str) -> bool:
    return choice(name, "0", "1") == "1"


def choice(name: str, default: str, *others: str) -> str:
    value = os.environ.get(name, "").lower() or default
    if value not in (default, *others):
        raise BadEnvironment(f"{name} must be one of {', '.join((default, *others))}, not {value!r}.")
    return value


def number(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal():
        raise BadEnvironment(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def words(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def site_url() -> str:
    value = os.environ.get("WSEM_URL", "").rstrip("/").lower()
    if value and not re.fullmatch(r"https?://[^/?#@\s]+", value):
        raise BadEnvironment(
            f"WSEM_URL must look like https://logs.example.org, with no path, not {value!r}."
        )
    # Browsers send a Cyrillic host name in Punycode.
    scheme, separator, host = value.partition("://")
    return scheme + separator + host.encode("idna").decode()


def redis_url() -> str:
    value = os.environ.get("REDIS_URL", "")
    if value and not value.startswith(("redis://", "rediss://", "unix://")):
        raise BadEnvironment("REDIS_URL must look like redis://host:6379/0.")
    return value


def database(data: DataFolder) -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    connection = _postgresql(url) if url else _sqlite(data)
    return {**connection, "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}


def _sqlite(data: DataFolder) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": data.database(),
        "OPTIONS": {
            # A transaction that reads first and writes later would fail at once instead of waiting its turn.
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            # FULL: an acknowledged log survives a power cut.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }


def _postgresql(url: str) -> dict[str, Any]:
    from psycopg import ProgrammingError
    from psycopg.conninfo import conninfo_to_dict

    try:
        options = conninfo_to_dict(url)
        name = options.pop("dbname")
    except (ProgrammingError, KeyError):
        # The parser's own message may quote the password.
        raise BadEnvironment(
            "DATABASE_URL must look like postgresql://user:password@host:5432/name."
        ) from None
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": name,
        **{key.upper(): options.pop(key, "") for key in ("user", "password", "host", "port")},
        "OPTIONS": {"connect_timeout": 5, **options},
    }
