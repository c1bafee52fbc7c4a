"""Rules that say which tier and limit MARPOL Annex VI, regulation 13 sets for an engine."""
