"""Parts that pages are built from. They know nothing of the ship file."""
