"""What a PDF holds beside its pages' text: comments, attachments, metadata, earlier versions."""

import hashlib
import html
import re
from collections.abc import Iterator
from contextlib import closing, suppress
from io import BytesIO
from typing import Any

import pikepdf
import pypdfium2

from ecli_ld.readers.documents.hidden.findings import COMMENT, EARLIER, HIDDEN, Findings, Hidden

# Their /Contents is on the page, or describes what is.
_NO_COMMENT = ("/Link", "/Widget", "/FreeText", "/Stamp", "/Watermark", "/Popup", "/Redact")
_UNSHOWN = 2 | 32  # an annotation's flags Hidden and NoView
_PARTS = {
    "/Title": "a bookmark",
    "/URI": "a link's target",
    "/Alt": "an alternative text",
    **dict.fromkeys(("/V", "/DV", "/T", "/TU", "/Opt"), "a form field"),
    **dict.fromkeys(("/Contents", "/RC", "/Subj"), "an annotation"),
}
_NOT_WORDS = ("/ID", "/Cert", "/Lookup", "/CharSet", "/Widths", "/W", "/Nums")
_SCAN_WIDTH = 500  # pixels
_MOST_VERSIONS = 30
_DAMAGE = (
    *(pikepdf.PdfError, pikepdf.PasswordError, pikepdf.DataDecodingError),
    *(ValueError, TypeError, RuntimeError),
)
_WORD = re.compile(r"\w{2,}")


def inspect_parts(data: bytes, texts: list[str], findings: Findings) -> None:
    """`texts` has all the text of each page, whether it is seen or not."""
    try:
        scans = _inspect(data, findings)
    except _DAMAGE:
        findings.give_up()
        return
    # An incremental save adds to the file. Signing does that, and takes nothing away.
    ends = [match.end() for match in re.finditer(rb"startxref\s+0*[1-9]\d*\s+%%EOF", data)][:-1]
    if len(ends) > _MOST_VERSIONS:
        findings.hidden.append(Hidden("too many earlier versions to check", "the saved changes"))
        return
    words = set(_WORD.findall(" ".join(texts))) if ends else set()
    for end in ends:
        # An end may also be that of an attached file.
        with suppress(pypdfium2.PdfiumError, *_DAMAGE):
            _compare(data[:end], words, scans, findings)


def _compare(earlier: bytes, words: set[str], scans: set[bytes], findings: Findings) -> None:
    with closing(pypdfium2.PdfDocument(earlier)) as document:
        for number, page in enumerate(document, 1):
            had = _WORD.findall(page.get_textpage().get_text_range())
            findings.hide(EARLIER, f"page {number}", " ".join(w for w in had if w not in words))
    old = Findings()
    if _inspect(earlier, old) - scans:
        findings.hidden.append(Hidden("a picture that was replaced", "an earlier version"))
    known, noted = set(findings.hidden), set(findings.asides)
    findings.hidden += [
        Hidden(h.what, f"{h.where} of an earlier version") for h in old.hidden if h not in known
    ]
    for aside in old.asides:
        if aside not in noted:
            findings.note(f"{aside.where} of an earlier version", aside.text)


def _inspect(data: bytes, findings: Findings) -> set[bytes]:
    """Gives the digests of the large pictures."""
    scans: set[bytes] = set()
    with pikepdf.open(BytesIO(data)) as pdf:
        for number, page in enumerate(pdf.pages, 1):
            annotations = page.obj.get("/Annots")
            if isinstance(annotations, pikepdf.Array):
                for annotation in annotations:
                    if isinstance(annotation, pikepdf.Dictionary):
                        _annotation(annotation, f"page {number}", findings)
        info: Any = pdf.trailer.get("/Info")
        properties = info.objgen if isinstance(info, pikepdf.Dictionary) else None
        for _, text in _strings(info):
            findings.note("the properties", text)
        for item in pdf.objects:
            if isinstance(item, pikepdf.Stream):
                if item.get("/Type") == "/Metadata":
                    findings.note("the XMP metadata", _xmp(item.read_bytes()))
                elif isinstance(width := item.get("/Width"), int) and width > _SCAN_WIDTH:
                    scans.add(hashlib.sha256(item.read_raw_bytes()).digest())
            elif not isinstance(item, pikepdf.Object) or item.objgen != properties:
                for key, text in _strings(item):
                    if key == "/EF":
                        findings.hidden.append(Hidden("an attached file", "the attachments"))
                    findings.note(_PARTS.get(key, "the file's structure"), text)
    return scans


def _annotation(annotation: Any, where: str, findings: Findings) -> None:
    kind, flags = str(annotation.get("/Subtype")), annotation.get("/F")
    values = (annotation.get(key) for key in ("/Contents", "/RC", "/V"))
    words = " ".join(str(value) for value in values if isinstance(value, pikepdf.String))
    words = re.sub(r"<[^<>]*>", "", words)  # rich text is XHTML
    if kind == "/Redact":
        findings.hidden.append(Hidden("a redaction that was not applied", where))
    elif kind not in _NO_COMMENT:
        findings.hide(COMMENT, where, words)
    elif isinstance(flags, int) and flags & _UNSHOWN and kind in ("/Widget", "/FreeText"):
        findings.hide(HIDDEN, f"{where}, in a field or an annotation", words)


def _strings(item: Any) -> Iterator[tuple[str, str]]:
    """Each string of an object with its key, without those of the objects that it refers to."""
    pending = [("", item)]
    while pending:
        key, value = pending.pop()
        inner = []
        if isinstance(value, pikepdf.String):
            yield key, str(value)
        elif isinstance(value, pikepdf.Array):
            inner = [(key, member) for member in value]
        elif isinstance(value, pikepdf.Dictionary):
            if "/EF" in value:
                yield "/EF", ""
            # A signature's /Contents is its certificate, which cannot be changed.
            skipped = (*_NOT_WORDS, "/Contents") if "/ByteRange" in value else _NOT_WORDS
            inner = [(name, member) for name, member in value.items() if name not in skipped]
        pending += [
            (name, member)
            for name, member in inner
            if isinstance(member, pikepdf.Object) and not member.is_indirect
        ]


def _xmp(packet: bytes) -> str:
    text = packet.decode("utf-8", "ignore").replace("\0", "")
    return html.unescape(re.sub(r"(?s)<(\w+:image)>.*?</\1>", "", text))  # a thumbnail
