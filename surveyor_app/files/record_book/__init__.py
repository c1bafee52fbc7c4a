"""Reading record books, inspections and lists of spares from tables."""
