from django.apps import AppConfig

from portal.words.catalogue import compiled_catalogue

# Other applications' ready() may translate, and Django reads each catalogue only once.
compiled_catalogue()


class PortalConfig(AppConfig):
    name = "portal"
    verbose_name = "wsem"
