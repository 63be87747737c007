"""The YAML block at the top of a Markdown file, as the title and the note that a law prints."""

import re

_BLOCK = re.compile(r"\A\s*---\r?\n((?:(?:[\w-]+:|[ \t-]).*\n|\r?\n)+?)(?:---|\.\.\.)\r?\n")
_DAY = r"""['"]?(\d{4})-(\d\d)-(\d\d)"""
# The Spanish keys are those of the Legalize collections.
_TITLE = re.compile(r"(?m)^(?:title|titulo): *(\S.*(?:\n +\S.*)*)")
_ISSUE = re.compile(r"""(?m)^(?:dv_issue|gazette_issue): *['"]?(\d{1,3})\b""")
_PUBLISHED = re.compile(rf"(?m)^(?:date_publication|publication_date|fecha_publicacion): *{_DAY}")
_AMENDED = re.compile(rf"(?m)^(?:point_in_time|last_updated|ultima_actualizacion): *{_DAY}")


def without_front_matter(text: str) -> str:
    """The block counts only where the text has no promulgation note of its own."""
    block = _BLOCK.match(text)
    if block is None:
        return text
    body = text[block.end() :].lstrip()
    title, issue, published = (key.search(block[1]) for key in (_TITLE, _ISSUE, _PUBLISHED))
    if not (title and issue and published) or re.search(r"(?m)^\W*(?:Обн|Попр)\.", body[:3000]):
        return body
    name = " ".join(title[1].split()).strip("'\"")
    note = f"Обн., ДВ, бр. {issue[1]} от {_printed(published)}"
    if (amended := _AMENDED.search(block[1])) and amended.groups() > published.groups():
        note += f", изм., бр. 0 от {_printed(amended)}"  # only the day of an amendment is used
    first, _, rest = body.partition("\n")
    return f"{name}\n{note}\n{rest if first.strip('# *').casefold() == name.casefold() else body}"


def _printed(day: re.Match[str]) -> str:
    return ".".join(day.groups()[::-1]) + " г."
