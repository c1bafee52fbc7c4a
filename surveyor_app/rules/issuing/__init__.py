"""Finalised reports: how they are shown, checked, revised and read for the register."""
