"""Types for a NOx measurement: its test sheet, readings, equipment and result."""
