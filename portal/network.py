"""A name that the docs of 1.0 offered here. Use portal.common.network."""

from portal.common.network import client_address

__all__ = ["client_address"]
