"""A short name for a value, which changes whenever the value does."""

import json
from hashlib import sha256


def digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()[:20]
