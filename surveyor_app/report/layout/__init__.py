"""Fonts, text styles, tables, charts and page frames that all documents share."""
