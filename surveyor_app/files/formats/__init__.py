"""Readers of file formats: text tables, workbooks and TOML."""
