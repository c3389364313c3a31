"""Whatever a program could use in a release is still there. A later release may only add."""

import json
from pathlib import Path

import pytest

from tests.released import interface

RELEASED = json.loads((Path(__file__).parent / "files" / "interface-0.1.0.json").read_text())


@pytest.mark.parametrize(("name", "then"), RELEASED["python"].items())
def test_python_names(name, then):
    now = interface.python_names()[name]
    assert now["in_order"][: len(then["in_order"])] == then["in_order"]
    assert set(then["by_name"]) <= set(now["by_name"])


@pytest.mark.parametrize(("command", "then"), RELEASED["flags"].items())
def test_flags(command, then):
    now = interface.flags()[command]
    for flag, (kind, *choices) in then.items():
        is_alike = now[flag][0] == kind or (kind, now[flag][0]) == ("value", "repeated")
        assert is_alike and set(choices) <= set(now[flag][1:]), flag


def test_json_keys():
    now = interface.json_keys()
    assert {name: sorted(set(then) - set(now[name])) for name, then in RELEASED["json"].items()} == {
        name: [] for name in RELEASED["json"]
    }
