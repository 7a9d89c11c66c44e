"""Mail in and out: the IMAP client, the parts of a message, and the outbox."""
