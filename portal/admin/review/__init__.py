"""What the pages on findings, entries, rulings and protests share."""
