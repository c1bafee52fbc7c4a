"""Types for the certification of an engine."""
