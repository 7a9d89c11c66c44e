"""Read the environment for the settings, and name the variable when its value is wrong."""

import os
import re
from typing import Any, NamedTuple

from portal.common.folder import DataFolder

SMTP_PORTS = {"starttls": 587, "ssl": 465, "none": 25}
ADDRESS = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~.-]+@[\w-]+(?:\.[\w-]+)*"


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


class Smtp(NamedTuple):
    host: str
    port: int
    security: str
    user: str
    password: str


def smtp() -> Smtp:
    host, security = os.environ.get("WSEM_SMTP_HOST", "").strip(), choice("WSEM_SMTP_SECURITY", *SMTP_PORTS)
    port = number("WSEM_SMTP_PORT", SMTP_PORTS[security])
    user, password = os.environ.get("WSEM_SMTP_USER", ""), os.environ.get("WSEM_SMTP_PASSWORD", "")
    if re.search(r"[/@\s]|^[^:]*:[0-9]+$", host):
        raise BadEnvironment(f"WSEM_SMTP_HOST must be a bare name such as smtp.example.org, not {host!r}.")
    if not 0 < port < 2**16:
        raise BadEnvironment(f"WSEM_SMTP_PORT must be from 1 to 65535, not {port}.")
    for name, value in (("WSEM_SMTP_USER", user), ("WSEM_SMTP_PASSWORD", password)):
        if host and not value.isascii():
            raise BadEnvironment(
                f"{name} holds a character that is not ASCII, such as a Cyrillic letter, and the mail library "
                "cannot send it. Use only Latin letters, digits and punctuation."
            )
    # A server on this port speaks nothing before SSL, so STARTTLS would only wait.
    if port == SMTP_PORTS["ssl"] and security == "starttls":
        security = "ssl"
    return Smtp(host, port, security, user, password)


def mail_from() -> str:
    """With the name in quotes, since a bare comma in it would make two senders."""
    value, login = os.environ.get("WSEM_MAIL_FROM", "").strip(), os.environ.get("WSEM_SMTP_USER", "")
    # Most servers take letters only from the account that logs in.
    value = value or (login if re.fullmatch(ADDRESS, login) else "wsem@localhost")
    if re.fullmatch(ADDRESS, value):
        return value
    named = re.fullmatch(rf"([^<>]*)<\s*({ADDRESS})\s*>", value) or re.fullmatch(
        rf"([^<>@]*)\s({ADDRESS})", value
    )
    if not named or not value.replace("\xa0", " ").isprintable():
        raise BadEnvironment(f"WSEM_MAIL_FROM must look like Judges <judges@example.org>, not {value!r}.")
    name = named[1].strip()
    if not re.fullmatch(r'"(?:[^"\\]|\\.)*"', name):
        name = '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'
    return f"{name} <{named[2]}>"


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
