"""Findings, the catalogue of their rules, and the surveyor's decisions."""
