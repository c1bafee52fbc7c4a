"""Edits to the record book."""
