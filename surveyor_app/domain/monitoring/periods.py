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
"""By quantity, and under "second" the time of each from the period's start."""


def pack(samples: Samples) -> str:
    return base64.b64encode(zlib.compress(json.dumps(samples, separators=(",", ":")).encode(), 9)).decode()


def unpack(packed: str) -> Samples:
    """
    >>> unpack(pack({"second": [0.0, 1.0]}))
    {'second': [0.0, 1.0]}
    """
    samples: Samples = json.loads(zlib.decompressobj().decompress(base64.b64decode(packed), 2**28))
    return samples


@lru_cache(maxsize=64)
def known_samples(packed: str) -> Samples:
    """Without the gaps, and without the channels that have nothing else."""
    known = {key: [value for value in values if not math.isnan(value)] for key, values in unpack(packed).items()}
    return {key: values for key, values in known.items() if values}


def _readable(packed: str) -> str:
    try:
        samples = unpack(packed)
        (length,) = {len([float(value) for value in values]) for values in samples.values()}
    except (ValueError, TypeError, AttributeError, zlib.error):
        length = 0
    if length < 2 or "second" not in samples:
        raise ValueError(tr("the samples are damaged."))
    return packed


Packed = Annotated[str, AfterValidator(_readable)]


class LogFile(Model):
    name: str
    sha256: str
    rows: int
    offset_s: float = 0
    """Added to its times."""


class SteadyPeriod(Model):
    """Ten minutes on a mode's load point."""

    mode: int
    start: Moment
    cov_pct: float
    latest: bool = True
    """False if the surveyor chose it over a later one."""
    samples: Packed


class Monitoring(Model):
    logs: tuple[LogFile, ...] = ()
    periods: tuple[SteadyPeriod, ...] = ()
    misses: dict[int, str] = Field(default_factory=dict)
    """For each mode with no period: what came nearest, and why it failed."""
    remarks: tuple[str, ...] = ()
    searched_for: str = ""
    """What the search depended on. If that changes, it must be made again."""
    first: Moment | None = None
    overview: Packed | None = None
    """Mean load and NOx through the logs, from `first` on."""
