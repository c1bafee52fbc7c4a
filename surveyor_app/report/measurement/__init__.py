"""The report sections on a NOx measurement and its equipment."""
