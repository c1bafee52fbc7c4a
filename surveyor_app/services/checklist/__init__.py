"""Edits to the checklist."""
