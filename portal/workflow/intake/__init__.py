"""Take logs in, from the site, the API, mail and the judges, and answer their senders."""
