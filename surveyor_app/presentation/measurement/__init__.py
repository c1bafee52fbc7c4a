"""Texts and the allowance bar for a NOx measurement."""
