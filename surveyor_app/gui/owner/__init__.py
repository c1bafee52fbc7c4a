"""The owner's pages: readiness for a survey, spares and the fleet."""
