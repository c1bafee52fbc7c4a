"""Finalising, printing, signing and receiving reports."""
