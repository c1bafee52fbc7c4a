"""Rules for a test-bed test, and for engine families and groups (chapters 3 to 5)."""
