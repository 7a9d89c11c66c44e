"""Invented contests, for trying the portal and for tests."""
