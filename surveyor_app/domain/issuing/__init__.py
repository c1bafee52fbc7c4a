"""Finalised reports and their signatures."""
