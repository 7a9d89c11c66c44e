"""The entrant's side of protests, under the private link."""
