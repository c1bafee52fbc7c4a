"""Photographs: checked, turned upright, and brought to a size that a ship file or a report can carry."""

import io
import math
import warnings
from contextlib import suppress
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source

if TYPE_CHECKING:
    from PIL.Image import Image

SUFFIXES = (".jpg", ".jpeg", ".png", ".heic", ".heif", ".webp", ".tif", ".tiff", ".bmp", ".gif")
_FORMATS = ("JPEG", "PNG", "HEIF", "WEBP", "TIFF", "BMP", "GIF")
STORED_PIXELS = 3000


def _opened(data: bytes, longest: int) -> "Image":
    """Return the picture upright, in RGB, and with no side longer than `longest` pixels."""
    import pi_heif
    from PIL import Image, ImageOps

    pi_heif.register_heif_opener()
    with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
        opened = Image.open(io.BytesIO(data), formats=_FORMATS)
        # A JPEG decodes faster when Pillow knows the size that is wanted.
        longer_side = max(opened.size)
        opened.draft("RGB", (longest * opened.width // longer_side, longest * opened.height // longer_side))
        image = ImageOps.exif_transpose(opened)
    has_16_bit_grey = image.mode.startswith("I")
    if has_16_bit_grey:
        image = image.convert("I").point(lambda level: level / 256).convert("L")
    image.thumbnail((longest, longest))
    if image.has_transparency_data:
        background = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(background, image.convert("RGBA"))
    return image.convert("RGB")


def _jpeg(image: "Image", quality: int) -> bytes:
    """Encode the image as a JPEG.

    Pillow lets other threads run only while it encodes into a real file. If the disk is full, memory is used instead.
    """
    with suppress(OSError), TemporaryFile() as file:
        image.save(file, "JPEG", quality=quality, optimize=True)
        file.seek(0)
        return file.read()
    stream = io.BytesIO()
    image.save(stream, "JPEG", quality=quality, optimize=True)
    return stream.getvalue()


def read_photo(source: Source, longest: int = STORED_PIXELS) -> bytes:
    """Return the picture as an upright JPEG. All of it is decoded now, so that no report fails on it later."""
    from PIL import Image

    try:
        return _jpeg(_opened(source.data, longest), 88)
    except Image.DecompressionBombError:
        raise InputError(source.name, tr("the picture has too many pixels.")) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise InputError(source.name, tr("this picture is damaged, or is not a picture.")) from None


def reduced(jpeg: bytes, longest: int, most_bytes: int) -> bytes:
    """Return a JPEG of at most `most_bytes`, unless that would make it tiny.

    The quality is lowered before the size, because a stamped mark needs the pixels to stay legible.
    """
    image = _opened(jpeg, longest)
    lower_qualities = [62, 48]
    quality = 78
    while True:
        data = _jpeg(image, quality)
        if len(data) <= most_bytes or max(image.size) < 200:
            return data
        if lower_qualities:
            quality = lower_qualities.pop(0)
        else:
            scale = 0.97 * math.sqrt(most_bytes / len(data))
            image = image.resize((math.ceil(image.width * scale), math.ceil(image.height * scale)))
