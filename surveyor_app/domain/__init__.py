"""Immutable types, and how people write them."""
