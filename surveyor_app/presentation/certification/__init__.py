"""Texts for certification work."""
