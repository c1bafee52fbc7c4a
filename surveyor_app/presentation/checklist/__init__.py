"""Texts for the checklist."""
