"""Windows is played by a process that cannot import the modules that Windows lacks."""

import subprocess
import sys

from ecli_ld.cli import COMMANDS
from tests.kit import ECLI

WINDOWS = "import sys; sys.modules.update(dict.fromkeys(['fcntl', 'resource', 'pwd', 'grp']))\n"


def on_windows(folder, script):
    call = [sys.executable, "-c", WINDOWS + script]
    result = subprocess.run(call, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_commands_say_that_they_need_posix(tmp_path):
    script = f"""
from click.testing import CliRunner
from ecli_ld.cli import main
for call in ("--help", "parse {ECLI}", "courts", "ingest . -v", "serve --port 0", "list", "check"):
    result = CliRunner().invoke(main, call, catch_exceptions=False)
    print(result.exit_code, result.output, end="\\0")
"""
    listed, parsed, courts, *refused = on_windows(tmp_path, script).split("\0")[:-1]
    assert all(f"\n  {name} " in listed for name in COMMANDS)
    assert all(text.startswith("0 ") and "RC125" in text for text in (parsed, courts))
    assert [text[0] == "1" and "needs a POSIX system" in text for text in refused] == [True] * 4
    assert not list(tmp_path.iterdir())


def test_the_api_says_that_it_needs_posix(tmp_path):
    script = f"""
from ecli_ld import Ecli, EcliLdError
print(Ecli.parse("{ECLI}"))
try:
    from ecli_ld import Repository
except EcliLdError as error:
    print(isinstance(error, ImportError), error)
"""
    assert on_windows(tmp_path, script).startswith(
        f"{ECLI}\nTrue ecli_ld.Repository needs a POSIX system"
    )
