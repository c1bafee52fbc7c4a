"""Texts for an owner's view of a ship."""
