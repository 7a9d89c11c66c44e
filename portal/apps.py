from django.apps import AppConfig
from django.urls import register_converter

from portal.common.catalogue import compiled_catalogue
from portal.public.converters import CallConverter

# Other applications' ready() may translate, and Django reads each catalogue only once.
compiled_catalogue()
register_converter(CallConverter, "call")


class PortalConfig(AppConfig):
    name = "portal"
    verbose_name = "wsem"
