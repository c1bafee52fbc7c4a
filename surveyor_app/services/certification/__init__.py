"""Use cases of certification work."""
