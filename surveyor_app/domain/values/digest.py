"""A short name for a value, which changes whenever the value does."""

import json
from hashlib import sha256


def digest(value: object) -> str:
    """Return 20 hexadecimal digits of the SHA-256 of the value as JSON."""
    text = json.dumps(value, sort_keys=True, default=str)
    return sha256(text.encode()).hexdigest()[:20]
