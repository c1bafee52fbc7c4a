import io
import shutil
import subprocess
from datetime import datetime, timedelta

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from surveyor_app.domain.errors import InputError
from surveyor_app.files.source import Source
from surveyor_app.report.issuing import signing_keys
from surveyor_app.report.issuing.signature_stamp import stamp_page
from surveyor_app.services.issuing import signing
from tests.support import NOW, Yard, finalise, pdf_pages

PASSWORD = "correct horse"


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """A finalised report, two keys, and the report signed by one and by both."""
    folder = tmp_path_factory.mktemp("signing")
    yard = Yard(folder / "a.ship").add().complete()
    (folder / "0.pdf").write_bytes(finalise(yard.workspace))
    yard.workspace.close()
    for number, name in enumerate(("Ωμέγα Иванов 张伟 の 김", "B&W <b>Master")):
        (folder / f"{number}.p12").write_bytes(signing_keys.create(name, "Example Class", PASSWORD, datetime.now())[0])
        signed = signing.sign(
            Source.from_path(folder / f"{number}.pdf"), folder / f"{number}.p12", PASSWORD, datetime.now()
        )
        (folder / f"{number + 1}.pdf").write_bytes(signed)
    return folder


def test_unchanged_and_trusted_are_separate_answers(desk, command):
    assert command("verify", desk / "0.pdf").status == 1
    first = command("verify", desk / "2.pdf", "--json")
    assert (first.status, first.json["unchanged"], first.json["trusted"], first.json["verdict_holds"]) == (
        0,
        True,
        False,
        True,
    )
    assert first.json["signatures"][1]["name"] == "B&W <b>Master"
    after = command("verify", desk / "2.pdf", "--json", "--trust", first.json["signatures"][0]["fingerprint"].lower())
    assert [each["trusted"] for each in after.json["signatures"]] == [True, False]


def updated(change):
    def alter(pdf):
        writer, stream = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
        change(writer)
        writer.write(stream)
        return stream.getvalue()

    return alter


def new_title(writer):
    writer.set_info(generic.DictionaryObject({generic.pdf_name("/Title"): generic.TextStringObject("Other")}))


def painted_over(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"0 0 600 600 re f")))


ALTERATIONS = {
    "a byte": lambda pdf: pdf.replace(b"NOx Surveyor", b"NOx Purveyor", 1),
    "a tail": lambda pdf: pdf + b"\n% more\n",
    "cut short": lambda pdf: pdf[: len(pdf) - 900],
    "title": updated(new_title),
    "page": updated(painted_over),
}


@pytest.mark.parametrize("signed", ["1.pdf", "2.pdf"])
@pytest.mark.parametrize("how", ALTERATIONS)
def test_an_alteration_is_caught(desk, command, tmp_path, how, signed):
    (path := tmp_path / "altered.pdf").write_bytes(ALTERATIONS[how]((desk / signed).read_bytes()))
    outcome = command("verify", path)
    assert outcome.status == 1 and "Altered" in outcome.out


@pytest.mark.parametrize("place", ["Signature2", "Cover"])
def test_a_later_signature_cannot_hide_a_change(desk, place):
    writer = IncrementalPdfFileWriter(io.BytesIO((desk / "1.pdf").read_bytes()))
    if place == "Cover":
        fields.append_signature_field(writer, fields.SigFieldSpec(place, box=(50, 500, 500, 700)))
    else:
        painted_over(writer)
    signer = signers.SimpleSigner.load_pkcs12(desk / "1.p12", passphrase=PASSWORD.encode())
    pdf = signers.sign_pdf(writer, signers.PdfSignatureMetadata(place), signer).getvalue()
    assert [each.unchanged for each in signing.verify(Source("x", pdf)).signatures] == [False, True]


def test_the_command_signs_and_refuses_a_wrong_password(desk, command, tmp_path, monkeypatch):
    arguments = "sign", desk / "0.pdf", "--key", desk / "0.p12", "--output", tmp_path / "out.pdf"
    monkeypatch.setenv("NOX_SURVEYOR_KEY_PASSWORD", "wrong horse")
    wrong = command(*arguments)
    assert (
        wrong.status == 2
        and "password is wrong" in wrong.err
        and "horse" not in wrong.err
        and not arguments[-1].exists()
    )
    monkeypatch.setenv("NOX_SURVEYOR_KEY_PASSWORD", PASSWORD)
    assert command(*arguments).status == command("verify", arguments[-1]).status == 0


def test_an_expired_certificate_does_not_sign(desk):
    with pytest.raises(InputError, match="expired on"):
        signing.sign(
            Source.from_path(desk / "0.pdf"), desk / "0.p12", PASSWORD, datetime.now() + timedelta(days=6 * 365)
        )


def test_a_signature_made_after_expiry_is_unchanged_but_not_trusted(desk, tmp_path):
    long_ago = datetime(2010, 1, 1)
    path, _ = signing.create_key("Old", "", PASSWORD, long_ago)
    found = signing.verify(Source("x", signing.sign(Source.from_path(desk / "0.pdf"), path, PASSWORD, long_ago)))
    assert found.unchanged and not found.trusted


def test_the_stamp_has_every_script():
    (page,) = pdf_pages(stamp_page("Ωμέγα Иванов 张伟 の 김", "B&W <b>", NOW, None, 180, 44))
    assert all(word in page for word in ("Ωμέγα", "Иванов", "张伟", "の", "김", "B&W <b>", "this computer's clock"))


@pytest.mark.skipif(not (shutil.which("pdfsig") and shutil.which("qpdf")), reason="needs poppler-utils and qpdf")
def test_other_programs_accept_both_signatures(desk):
    seen = subprocess.run(
        ["pdfsig", "-nocert", desk / "2.pdf"], capture_output=True, text=True, errors="replace"
    ).stdout
    assert seen.count("Signature is Valid") == 2
    assert subprocess.run(["qpdf", "--check", desk / "2.pdf"], capture_output=True).returncode == 0
