"""The tab that shows how regulation 13 applies to an engine."""
