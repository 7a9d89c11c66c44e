"""The judges' pages. Every module here is imported at start-up and registers its own; access.py says how."""
