"""Django's date formats for templates and the stock admin, as portal.words.dates writes them."""
