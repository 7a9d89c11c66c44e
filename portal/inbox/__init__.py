"""Mail as it comes in: the IMAP server, a message's parts, and the group named in its text."""
