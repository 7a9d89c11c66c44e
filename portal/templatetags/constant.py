"""`{% load constant %}`: a part of a page that depends on the language alone is rendered once for each language."""

from django import template
from django.template.base import NodeList, Parser, Token
from django.utils.translation import get_language

from portal.common.document_word import use_document

register = template.Library()


class ConstantNode(template.Node):
    def __init__(self, nodelist: NodeList) -> None:
        self.nodelist = nodelist
        self.by_language: dict[str | None, str] = {}

    def render(self, context: template.Context) -> str:
        language = get_language()
        if language not in self.by_language:
            # It sees neither variables nor the contest, so nothing of one visitor's page can reach another's.
            with use_document():
                self.by_language[language] = self.nodelist.render(context.new())
        return self.by_language[language]


@register.tag
def constant(parser: Parser, token: Token) -> ConstantNode:
    """`{% constant %}…{% endconstant %}`. Not for words that name the regulation: see `document_word`."""
    nodelist = parser.parse(("endconstant",))
    parser.delete_first_token()
    return ConstantNode(nodelist)
