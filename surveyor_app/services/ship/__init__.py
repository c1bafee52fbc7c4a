"""Edits to the ship, its engines and its surveys, and merging two copies."""
