"""`{% load diffs %}`, then `{{ call|marked:other_call }}`."""

from django import template

from portal.common.diffs import marked, marked_paragraphs

register = template.Library()
register.filter("marked", marked)
register.filter("marked_paragraphs", marked_paragraphs)
