"""Reading, comparing and formatting plain values: numbers, units, dates, marks and text."""
