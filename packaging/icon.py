"""Draws the application's icon from the icon font, so that there is no picture file to maintain."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from surveyor_app.bundle import icon_font


def write_icon(path: Path) -> Path:
    """Write the icon, and return its path. The suffix decides the format: .png, .ico or .icns."""
    font, codes = icon_font()
    image = Image.new("RGBA", (512, 512))
    pen = ImageDraw.Draw(image)
    pen.rounded_rectangle((16, 16, 496, 496), 96, fill="#123f66")
    pen.text((256, 256), chr(int(codes["ferry"], 16)), "white", ImageFont.truetype(font, 360), "mm")
    image.save(path)
    return path
