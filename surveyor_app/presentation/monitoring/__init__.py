"""What the charts of a monitoring log show."""
