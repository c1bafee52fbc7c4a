"""What a surveyor records, and the outcome of a survey."""
