"""The survey report and its sections."""
