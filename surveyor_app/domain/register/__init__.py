"""What earlier surveys hand on to an engine."""
