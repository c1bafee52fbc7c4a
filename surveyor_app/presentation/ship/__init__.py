"""Texts for a ship and for edits of its data."""
