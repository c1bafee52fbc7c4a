"""Generated from ui/ by `python run.py forms`."""
