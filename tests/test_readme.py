"""The README's `curl` commands, run against the demo, give what the README shows."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from rdflib import Graph

from tests.kit import BASE, ROOT

pytestmark = pytest.mark.skipif(not shutil.which("curl"), reason="curl is absent")

# A block with one curl command, and the block after it, which shows the answer.
EXAMPLE = re.compile(r"```sh\n(?P<command>curl [^`]*)```\s*```(?P<language>\w+)\n(?P<shown>[^`]*)")


def shown_and_served(demo, language):
    """The answer that the README shows in a block of this language, and the real one."""
    readme = (ROOT / "README.md").read_text("utf-8").replace(BASE, demo.url)
    (example,) = (found for found in EXAMPLE.finditer(readme) if found["language"] == language)
    served = subprocess.run(
        shlex.split(example["command"]),
        env=os.environ | {"no_proxy": "127.0.0.1"},
        capture_output=True,
        encoding="utf-8",
        timeout=60,
        check=True,
    )
    return example["shown"], served.stdout


def test_every_triple_shown_is_served(demo):
    answers = shown_and_served(demo, "turtle")
    shown, served = (set(Graph().parse(data=text, format="turtle")) for text in answers)
    assert shown
    assert shown - served == set()


def test_the_query_gives_the_rows_shown(demo):
    shown, served = shown_and_served(demo, "text")
    assert served.splitlines() == shown.splitlines()
