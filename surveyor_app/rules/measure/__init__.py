"""A measurement by 6.3 or chapter 5."""
