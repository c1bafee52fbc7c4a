"""Texts for the record book."""
