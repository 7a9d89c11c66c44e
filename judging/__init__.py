"""From bytes to standings, in plain Python: no Django, no database, no named contest."""
