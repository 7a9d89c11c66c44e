"""The papers made from a release: the protocol, diplomas and spreadsheets."""
