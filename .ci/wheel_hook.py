"""Put templates, static files and the compiled translations inside the wheel's portal package."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WheelHook(BuildHookInterface):
    def initialize(self, version, build_data):
        if version == "editable":
            return
        root = Path(self.root)
        catalogue = runpy.run_path(str(root / "portal/common/catalogue.py"))["compiled_catalogue"]()
        build_data["force_include"] |= {
            str(root / "templates"): "portal/templates",
            str(root / "static"): "portal/static",
            str(catalogue): "portal/locale/ru/LC_MESSAGES/django.mo",
        }
