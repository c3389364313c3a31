"""Whole processes, with their standard streams closed, shared or cut short."""

import json
import os
import shlex
import subprocess
import sys

import pytest

from tests.samples import DATA, EXAMPLES, conllu, saved

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
FOREST = EXAMPLES / "forest.conllu"
INTERRUPTED_IMPORT = """
import os, signal, sys
class Interrupting:
    def find_spec(self, name, *_):
        if name == sys.argv[-1]:
            os.kill(os.getpid(), signal.SIGINT)
sys.meta_path.insert(0, Interrupting())
signal.signal(signal.SIGINT, signal.default_int_handler)
from atlas.cli import main
main()
"""


@pytest.fixture
def shell(tmp_path):
    def run(line):
        atlas = f'atlas() {{ {shlex.quote(sys.executable)} -m atlas "$@"; }}; '
        environment = os.environ | {"FOREST": str(FOREST), "BROKEN": str(DATA / "broken.conllu")}
        return subprocess.run(["sh", "-c", atlas + line], cwd=tmp_path, capture_output=True, env=environment)

    return run


def test_a_log_behind_standard_output_is_added_to(shell, tmp_path):
    log = saved(tmp_path, "earlier\n", "log")
    shell('atlas convert "$FOREST" --to conllu -o /dev/stdout >> log')
    assert log.read_bytes() == b"earlier\n" + FOREST.read_bytes()


def test_an_input_is_not_added_to(shell, tmp_path):
    bank = saved(tmp_path, text := conllu("a/X/0/root"))
    assert shell("atlas convert bank.conllu --to conllu >> bank.conllu").returncode == 2
    assert bank.read_text() == text


def test_a_named_pipe_stays_one(shell, tmp_path):
    result = shell('mkfifo pipe; atlas build "$FOREST" -o pipe >/dev/null & cat pipe; wait')
    assert result.stdout.startswith(b"%PDF") and (tmp_path / "pipe").is_fifo()


@pytest.mark.parametrize("command", ["build", "check", "draw --id owl", 'compare "$FOREST"'])
def test_a_dash_is_standard_output_and_holds_only_the_file(shell, tmp_path, command):
    result = shell(f'atlas {command} "$FOREST" -o -')
    assert result.stdout.startswith(b"%PDF") and result.stdout.endswith(b"%%EOF\n")
    assert result.returncode == 0 and not list(tmp_path.iterdir())


def test_warnings_do_not_land_in_the_data(shell):
    heard, unheard = (shell(f'atlas convert "$BROKEN" --to conllu {end}') for end in ("", "2>&-"))
    assert heard.stderr and (unheard.returncode, unheard.stdout) == (1, heard.stdout)


@pytest.mark.parametrize(("command", "status"), [("stats", 2), ("convert --to conllu", 2), ("build", 0)])
def test_standard_output_closed(shell, command, status):
    result = shell(f'atlas {command} "$FOREST" >&-')
    assert result.returncode == status
    assert result.stderr == (b"standard output: cannot write: it is closed\n" if status else b"")


@pytest.mark.parametrize("command", ["index --kwic", "convert --to conllu"])
def test_a_reader_that_leaves_is_no_unreadable_sentence(shell, tmp_path, command):
    saved(tmp_path, FOREST.read_text(encoding="utf-8") * 100)
    assert shell(f"(atlas {command} bank.conllu; echo $? >&2) | head -1").stderr == b"141\n"


@pytest.mark.parametrize("module", ["click", "atlas.corpus"])
def test_ctrl_c_during_start_up(module):
    result = subprocess.run([sys.executable, "-c", INTERRUPTED_IMPORT, "stats", module], capture_output=True)
    assert result.returncode == 130 and b"Traceback" not in result.stderr


@pytest.mark.parametrize("command", [["check"], ["index"], ["index", "--json"], ["compare", "bank.conllu"]])
def test_escape_codes_do_not_reach_the_terminal(cli, tmp_path, command):
    word = "\x1b[2J\x9b1m"
    saved(tmp_path, conllu(f"{word}/X/1/{word} {'long' * 40}/X/0/root"))
    _, out, err = cli(*command, "bank.conllu")
    assert "[2J" in out and not {"\x1b", "\x9b"} & set(out + err)
    if "--json" in command:
        assert word in [entry["token"] for entry in json.loads(out)]
