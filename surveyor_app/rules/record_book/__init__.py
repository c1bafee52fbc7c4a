"""The record book against the approved marks and ranges."""
