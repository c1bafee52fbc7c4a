"""The tab that shows the register of an engine's deviations."""
