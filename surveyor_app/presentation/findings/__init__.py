"""Texts and icons for findings and their states."""
