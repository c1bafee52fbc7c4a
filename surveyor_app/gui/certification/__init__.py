"""The pages for the certification of an engine."""
