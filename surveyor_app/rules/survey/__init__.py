"""What a survey adds to the check and the measurement."""
