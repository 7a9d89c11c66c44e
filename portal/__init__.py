"""The Django site and the wsem command."""
