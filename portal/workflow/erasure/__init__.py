"""Erase personal data: of one callsign, of a contest whose retention period is over, or with the contest itself.

This is the one place where stored facts and published releases change. `tables` says what happens to each table.
"""
