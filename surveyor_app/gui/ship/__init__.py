"""The pages of a ship and of an engine, and the dialogs that add, remove and merge them."""
