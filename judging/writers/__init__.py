"""Write logs: any log as ЕРМАК or EDI, a sample log, a paper log typed in."""
