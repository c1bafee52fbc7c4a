"""Texts and table columns for a technical file."""
