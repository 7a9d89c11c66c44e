"""`{% load marks %}`, then `{{ call|marked:other_call }}`."""

from django import template

from portal.marks import marked

register = template.Library()
register.filter("marked", marked)
