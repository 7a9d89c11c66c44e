"""Read a page as its visitor does: by headings, rows and words."""

from lxml import html


def parse(response):
    assert response.status_code == 200
    return html.fromstring(response.text)


def words(element):
    """Its text with single spaces, a space at each edge of an element."""
    return " ".join(" ".join(element.itertext()).split())


def texts(element, xpath):
    return [words(found) for found in element.xpath(xpath)]


def below(page, anchor):
    """The table or list that follows the heading with this id."""
    [block] = page.xpath(f"//*[@id='{anchor}']/following-sibling::*[not(self::p)][1]")
    return block


def rows(block):
    return [texts(row, "*") for row in block.xpath(".//tbody/tr")]


def calls(block):
    return texts(block, ".//tbody//a[@class='call']")
