"""The measurement page and its tabs, and the user's list of instruments."""
