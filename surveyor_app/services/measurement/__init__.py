"""Use cases of an engine's NOx measurement."""
