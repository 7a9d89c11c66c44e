"""The real settings on a temporary data folder, database and Redis.

The environment is rewritten too, so a process that a test starts meets the test's data, never a developer's.
"""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

from psycopg.conninfo import make_conninfo

from judging.core.memory import collect_less_often

collect_less_often()

for _name in [name for name in os.environ if name.startswith("WSEM_")]:
    del os.environ[_name]
os.environ["WSEM_DATA"] = tempfile.mkdtemp(prefix="wsem_test_")
atexit.register(shutil.rmtree, os.environ["WSEM_DATA"], ignore_errors=True)

# The tests flush their Redis, so REDIS_URL only chooses a private redis-server over the embedded Valkey.
if os.environ.pop("REDIS_URL", None):
    os.environ["TEST_ON_REDIS_SERVER"] = "1"
if _url := os.environ.get("DATABASE_URL"):
    os.environ["DATABASE_URL"] = make_conninfo(_url, dbname=Path(os.environ["WSEM_DATA"]).name)
# The tests start many processes, which should not each compile the project anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# Playwright keeps an event loop running in the tests' thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from portal.settings import *  # noqa: E402, F403
from portal.settings import DATABASES  # noqa: E402

# A file rather than memory for SQLite, so that other threads and processes see it.
DATABASES["default"] |= {"TEST": {"NAME": str(DATABASES["default"]["NAME"])}, "CONN_MAX_AGE": 0}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # No test cuts the power, and waiting for the disk is slow.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
# Each test client would list all static files anew. The tests in tests/system serve them the real way.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
