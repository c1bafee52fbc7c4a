"""How a deviation lasts from survey to survey, and what ends it."""
