"""A survey's data as an attachment of its report."""

import io
import zlib

from pyhanko.pdf_utils import embed
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader

NAME = "survey.json"
_MAX_UNPACKED_BYTES = 200 * 2**20


def attach_survey_data(pdf: bytes, data: bytes) -> bytes:
    """Return the PDF with the survey's data attached."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    attached = embed.EmbeddedFileObject.from_file_data(writer, data, mime_type="application/json")
    embed.embed_file(writer, embed.FileSpec(NAME, NAME, attached, "The survey's data, for NOx Surveyor"))
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def embedded_data(pdf: bytes) -> bytes | None:
    """Return the survey's data that is attached to a PDF, or None if there is none that can be read."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf), strict=False)
        # In this array, each name is followed by its file.
        names_and_files = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
        file_index = list(names_and_files).index(NAME) + 1
        stream = names_and_files[file_index]["/EF"]["/F"]
        if "/Filter" in stream:
            return zlib.decompressobj().decompress(stream.encoded_data, _MAX_UNPACKED_BYTES)
        return bytes(stream.data)
    except Exception:  # The reader can raise any kind of exception on a damaged file.
        return None
