"""Edits that decide a finding or add one."""
