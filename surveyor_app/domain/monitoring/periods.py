"""What is kept of a search through logs: enough to work the result out again without them."""

import base64
import json
import math
import zlib
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, Field

from surveyor_app.domain.base import Model, Moment
from surveyor_app.domain.values.language import tr

Samples = dict[str, list[float]]
"""The values of each quantity. The key "second" has each sample's time from the start of the period."""

_MOST_UNPACKED_BYTES = 2**28


def pack(samples: Samples) -> str:
    """Return the samples as compressed text, for storage."""
    text = json.dumps(samples, separators=(",", ":"))
    compressed = zlib.compress(text.encode(), 9)
    return base64.b64encode(compressed).decode()


def unpack(packed: str) -> Samples:
    """Return the samples that `pack` made this text from.

    >>> unpack(pack({"second": [0.0, 1.0]}))
    {'second': [0.0, 1.0]}
    """
    compressed = base64.b64decode(packed)
    text = zlib.decompressobj().decompress(compressed, _MOST_UNPACKED_BYTES)
    samples: Samples = json.loads(text)
    return samples


@lru_cache(maxsize=64)
def known_samples(packed: str) -> Samples:
    """Return the samples without their gaps. A channel that has only gaps is left out."""
    known = {}
    for key, values in unpack(packed).items():
        numbers = [value for value in values if not math.isnan(value)]
        if numbers:
            known[key] = numbers
    return known


def _is_intact(packed: str) -> bool:
    """Return whether it unpacks to times and channels of numbers, all with the same length of two or more."""
    lengths = set()
    try:
        samples = unpack(packed)
        for values in samples.values():
            numbers = [float(value) for value in values]
            lengths.add(len(numbers))
    except (ValueError, TypeError, AttributeError, zlib.error):
        return False
    return len(lengths) == 1 and min(lengths) >= 2 and "second" in samples


def _check_packed(packed: str) -> str:
    if not _is_intact(packed):
        raise ValueError(tr("the samples are damaged."))
    return packed


Packed = Annotated[str, AfterValidator(_check_packed)]


class LogFile(Model):
    """Identifies a log that was searched."""

    name: str
    sha256: str
    rows: int
    offset_s: float = 0
    """The seconds that are added to the log's times."""


class SteadyPeriod(Model):
    """Ten minutes on a mode's load point."""

    mode: int
    start: Moment
    cov_pct: float
    latest: bool = True
    """False if the surveyor chose it over a later one."""
    samples: Packed


class Monitoring(Model):
    """The outcome of a search through logs, as it is stored."""

    logs: tuple[LogFile, ...] = ()
    periods: tuple[SteadyPeriod, ...] = ()
    misses: dict[int, str] = Field(default_factory=dict)
    """For each mode with no period: what came nearest, and why it failed."""
    remarks: tuple[str, ...] = ()
    searched_for: str = ""
    """A digest of what the search depended on. If that changes, the search must be made again."""
    first: Moment | None = None
    overview: Packed | None = None
    """Mean load and NOx through the logs, from `first` on."""
