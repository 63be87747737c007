"""Puts the YASGUI query editor into the package when it is built or installed.

npm fetches it from whatever registry the builder has configured. A build never fails for want of
it: /sparql then shows its plain form.
"""

import base64
import hashlib
import json
import re
import shutil
import subprocess
import tarfile
import tempfile
from io import BytesIO
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGE = "@zazuko/yasgui@4.6.2"
# The SHA-512 of its archive, as `npm view PACKAGE dist.integrity` prints it.
DIGEST = "Zw45KdPoAE1KRaAoxIHdQqeJxvaVG1oQdntw0hy0ktX35Zu8ZccuOLrXCLwR+GU+0xMzLw8Mjw6BkSZV2vUuQw=="
FOLDER = "ecli_ld/web/static/yasgui"

_FILES = ("yasgui.min.js", "yasgui.min.css")
_PATIENCE = 90  # seconds
# The archive names its licence and its authors, and holds no copy of the terms.
_MIT = """\
Permission is hereby granted, free of charge, to any person obtaining a copy of this software and
associated documentation files (the "Software"), to deal in the Software without restriction,
including without limitation the rights to use, copy, modify, merge, publish, distribute,
sublicense, and/or sell copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all copies or
substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT
NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND
NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM,
DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM, OUT
OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE."""


class EditorHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        try:
            install(Path(self.root) / FOLDER)
        except (OSError, ValueError, subprocess.SubprocessError) as error:
            self.app.display_warning(f"The SPARQL editor is left out: {error}")
        build_data["artifacts"].append(f"/{FOLDER}/")  # git ignores it, so hatch would too


def install(folder: Path) -> None:
    stamp = folder / "VERSION"
    if stamp.is_file() and stamp.read_text() == PACKAGE:
        return
    files = _unpack(_download())
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    stamp.write_text(PACKAGE)  # last: the site takes it to mean that the rest is there


def _download() -> bytes:
    npm = shutil.which("npm")
    if npm is None:
        raise FileNotFoundError("npm is not on PATH")
    with tempfile.TemporaryDirectory() as scratch:
        command = [npm, "pack", PACKAGE, "--ignore-scripts", "--fetch-retries=0"]
        subprocess.run(command, cwd=scratch, check=True, capture_output=True, timeout=_PATIENCE)
        archive = b"".join(path.read_bytes() for path in Path(scratch).glob("*.tgz"))
    if base64.b64encode(hashlib.sha512(archive).digest()).decode() != DIGEST:
        raise ValueError(f"what npm gave for {PACKAGE} does not have the pinned digest")
    return archive


def _unpack(archive: bytes) -> dict[str, bytes]:
    with tarfile.open(fileobj=BytesIO(archive)) as tar:

        def read(name: str) -> bytes:
            member = tar.extractfile(f"package/{name}")
            assert member
            return member.read()

        licence = _licence(
            json.loads(read("package.json")), json.loads(read("build/yasgui.min.js.map"))
        )
        return {name: read(f"build/{name}") for name in _FILES} | {"LICENSE.txt": licence.encode()}


def _licence(package: dict[str, Any], source_map: dict[str, Any]) -> str:
    """YASGUI's terms, then the notices that minifying took out of the libraries in its bundle."""
    notices: dict[str, dict[str, None]] = {}
    for path, source in zip(source_map["sources"], source_map["sourcesContent"], strict=True):
        if names := re.findall(r"node_modules/((?:@[^/]+/)?[^/]+)", path):
            comments = re.findall(r"/\*.*?\*/|(?://[^\n]*\n)+", (source or "")[:3000], re.S)
            legal = [c.strip() for c in comments if re.search("(?i)copyright|licen[sc]e|©", c)]
            notices.setdefault(names[-1], {}).update(dict.fromkeys(legal))
    authors = ", ".join([package["author"], *(c["name"] for c in package["contributors"])])
    parts = [f"{PACKAGE}\n{package['license']} License\nCopyright (c) {authors}", _MIT]
    parts.append("It bundles these libraries, each under its own licence:")
    parts += ["\n".join([f"== {name}", *found]) for name, found in sorted(notices.items())]
    return "\n\n".join(parts) + "\n"
