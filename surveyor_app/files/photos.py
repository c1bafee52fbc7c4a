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
    import pi_heif
    from PIL import Image, ImageOps

    pi_heif.register_heif_opener()
    with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
        opened = Image.open(io.BytesIO(data), formats=_FORMATS)
        opened.draft(
            "RGB",
            (longest, longest * opened.height // max(opened.size))
            if opened.width >= opened.height
            else (longest * opened.width // opened.height, longest),
        )
        image = ImageOps.exif_transpose(opened)
    if image.mode.startswith("I"):
        image = image.convert("I").point(lambda level: level / 256).convert("L")
    image.thumbnail((longest, longest))
    if not image.has_transparency_data:
        return image.convert("RGB")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def _jpeg(image: "Image", quality: int) -> bytes:
    """Pillow lets other threads run only while it encodes into a real file. Memory serves when the disk is full."""
    with suppress(OSError), TemporaryFile() as file:
        image.save(file, "JPEG", quality=quality, optimize=True)
        file.seek(0)
        return file.read()
    stream = io.BytesIO()
    image.save(stream, "JPEG", quality=quality, optimize=True)
    return stream.getvalue()


def read_photo(source: Source, longest: int = STORED_PIXELS) -> bytes:
    """As an upright JPEG. Decoding all of it now means that no report fails on it later."""
    from PIL import Image

    try:
        return _jpeg(_opened(source.data, longest), 88)
    except Image.DecompressionBombError:
        raise InputError(source.name, tr("the picture has too many pixels.")) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise InputError(source.name, tr("this picture is damaged, or is not a picture.")) from None


def reduced(jpeg: bytes, longest: int, most_bytes: int) -> bytes:
    """Gives up quality before pixels, since a stamped mark needs the pixels."""
    image = _opened(jpeg, longest)
    qualities = [48, 62, 78]
    while len(data := _jpeg(image, qualities[-1])) > most_bytes and max(image.size) >= 200:
        if len(qualities) > 1:
            qualities.pop()
        else:
            scale = 0.97 * math.sqrt(most_bytes / len(data))
            image = image.resize((math.ceil(image.width * scale), math.ceil(image.height * scale)))
    return data
