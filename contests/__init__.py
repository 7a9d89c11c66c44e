"""The rule modules and their registry."""
