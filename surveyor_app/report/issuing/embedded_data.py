"""A survey's data as an attachment of its report."""

import io
import zlib

from pyhanko.pdf_utils import embed
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader

NAME = "survey.json"
_MOST_BYTES = 200 * 2**20


def with_data(pdf: bytes, data: bytes) -> bytes:
    writer, stream = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    attached = embed.EmbeddedFileObject.from_file_data(writer, data, mime_type="application/json")
    embed.embed_file(writer, embed.FileSpec(NAME, NAME, attached, "The survey's data, for NOx Surveyor"))
    writer.write(stream)
    return stream.getvalue()


def embedded_data(pdf: bytes) -> bytes | None:
    try:
        names = PdfFileReader(io.BytesIO(pdf), strict=False).root["/Names"]["/EmbeddedFiles"]["/Names"]
        stream = names[list(names).index(NAME) + 1]["/EF"]["/F"]
        return (
            zlib.decompressobj().decompress(stream.encoded_data, _MOST_BYTES)
            if "/Filter" in stream
            else bytes(stream.data)
        )
    except Exception:  # The reader raises anything at all on a damaged file.
        return None
