#!/usr/bin/env python
"""Django's commands. `wsem` runs them too, except that its `check` is about logs."""

import sys

from portal.cli import run_django

if __name__ == "__main__":
    sys.exit(run_django(sys.argv))
