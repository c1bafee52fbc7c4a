"""The documents that an owner prints."""
