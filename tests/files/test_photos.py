import io

import pytest
from PIL import Image
from pypdf import PdfReader

from surveyor_app.domain.errors import InputError
from surveyor_app.services import attachment_edits
from tests.support import ROOT


def picture(path, orientation=1, size=(128, 64)):
    """Red on the left, blue on the right."""
    image = Image.new("RGB", size, "blue")
    image.paste("red", (0, 0, size[0] // 2, size[1]))
    exif = Image.Exif()
    exif[0x0112] = orientation
    image.save(path, exif=exif)
    return path


def attach(yard, path):
    yard.apply(attachment_edits.attach(yard.data, yard.survey.id, yard.engine().id, "cooler", path))
    return yard.result().attachments[-1]


@pytest.mark.parametrize("kind", ["jpg", "heic"])
def test_a_photograph_is_stored_upright_in_the_ship_file(yard, tmp_path, kind):
    path = picture(tmp_path / "a.jpg", 6) if kind == "jpg" else ROOT / "tests/specimens/turned.heic"
    stored = Image.open(io.BytesIO(yard.workspace.content(attach(yard.add(), path).sha256)))
    assert stored.size == (64, 128) and stored.getpixel((32, 10))[0] > 200


@pytest.mark.parametrize("name", ["cut.jpg", "cut.pdf"])
def test_a_damaged_file_is_refused_when_attached(yard, tmp_path, name):
    (tmp_path / name).write_bytes(picture(tmp_path / f"whole{name[-4:]}").read_bytes()[:700])
    with pytest.raises(InputError, match=f"{name}.*damaged"):
        attach(yard.add(), tmp_path / name)


def test_the_report_prints_it_with_its_caption(yard, tmp_path):
    yard.add().change(attach(yard, picture(tmp_path / "a.png")), caption="Mark on the end cover")
    assert "Photograph 1. Charge air cooler. Mark on the end cover." in yard.printed()
    assert sum(len(page.images) for page in PdfReader(io.BytesIO(yard.pdf())).pages) == 1
