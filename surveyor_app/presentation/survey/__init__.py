"""Texts for a survey and its verdict."""
