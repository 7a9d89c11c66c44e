"""The model of a regulation, and its settings."""

from judging.rules.base import Rules

__all__ = ["Rules"]
