from importlib import import_module
from pkgutil import walk_packages

from django.contrib.admin.apps import AdminConfig

import portal.admin


class JudgesAdminConfig(AdminConfig):
    default_site = "portal.admin.site.JudgesSite"

    def ready(self) -> None:
        super().ready()
        # Not in the package's __init__, which is imported before the site that they register with exists.
        for module in walk_packages(portal.admin.__path__, "portal.admin."):
            import_module(module.name)
