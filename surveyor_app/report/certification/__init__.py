"""The forms that are printed for the certification of an engine."""
