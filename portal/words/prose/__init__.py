"""A regulation in prose, part by part. `portal.words.rules.describe_rules` puts the parts together."""
