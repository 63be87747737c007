"""Telling what a zip or an OLE file is. Word and Excel use both, whatever a file is named."""

import zipfile
from io import BytesIO

from ecli_ld.errors import InputError
from ecli_ld.readers.files.limits import OFFICE_EXPANDED

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
# The member or stream that each format must have.
_MEMBERS = {"word/document.xml": "docx", "xl/workbook.xml": "xlsx", "xl/workbook.bin": "xlsb"}
_STREAMS = {"WordDocument": "doc", "Workbook": "xls", "Book": "xls"}


def office_format(data: bytes) -> str | None:
    """doc, docx, xls, xlsx, xlsb or ods."""
    if data.startswith(OLE):
        if _has_stream(data, "EncryptedPackage"):
            raise InputError("the file needs a password; save it without one")
        return next((form for name, form in _STREAMS.items() if _has_stream(data, name)), None)
    if not data.startswith(ZIP):
        return None
    try:
        members = zipfile.ZipFile(BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("the file is damaged or cut short; save or download it again") from None
    if sum(member.file_size for member in members) > OFFICE_EXPANDED:
        raise InputError(f"it expands to over the limit of {OFFICE_EXPANDED // 2**20:,} MB")
    names = {member.filename for member in members}
    if "content.xml" in names and b"opendocument.text" not in data[:200]:
        return "ods"
    return next((form for name, form in _MEMBERS.items() if name in names), None)


def _has_stream(data: bytes, name: str) -> bool:
    # The directory has each name in UTF-16, ended by a zero.
    return name.encode("utf-16-le") + b"\0\0" in data
