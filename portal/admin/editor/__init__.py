"""The editor of a regulation: forms made from its schema, a draft, and saving."""
