"""Rules that work out and judge a NOx measurement (chapter 5 and 6.3)."""
