"""The sizes of the allowances of 6.3.11. rules/measurement/allowances.py decides which of them a test gets."""

ALLOWANCE_PCT = 10
"""For the simplified method, and again for residual fuel."""

ALLOWANCE_CAP_PCT = 15
"""For both together."""
