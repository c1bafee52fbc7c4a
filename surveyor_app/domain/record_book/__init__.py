"""The entries of the record book of engine parameters, and what they show when replayed."""
