"""Hand work to the workers."""
