"""Types that say how regulation 13 applies to an engine."""
