"""The engine parameter check, 6.2."""
