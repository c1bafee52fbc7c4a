"""Texts for issued reports, their revisions and their signatures."""
