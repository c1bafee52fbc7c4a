"""Use cases of direct measurement and monitoring (6.4)."""
