"""Rules that find steady periods in logs and judge them (6.4)."""
