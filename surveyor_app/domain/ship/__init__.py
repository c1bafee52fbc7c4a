"""The ship, its engines, and the ship file's records as one value."""
