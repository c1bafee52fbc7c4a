"""Texts on whether regulation 13 applies, and on its limits."""
