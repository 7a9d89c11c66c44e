"""`{% load diffs %}`, then `{{ call|marked:other_call }}`."""

from django import template

from portal.common.diffs import marked

register = template.Library()
register.filter("marked", marked)
