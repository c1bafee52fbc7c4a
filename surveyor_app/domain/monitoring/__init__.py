"""Types for monitoring: logs, and the steady periods that are kept from them."""
