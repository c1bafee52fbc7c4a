"""Use cases of entering and amending a technical file."""
