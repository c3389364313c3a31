"""The public interface as plain data, to compare with what a release had."""

import dataclasses
import inspect
import typing

import atlas
from atlas.cli.commands import atlas as group
from tests.samples import EXAMPLES

FOREST, PHRASES = EXAMPLES / "forest.conllu", EXAMPLES / "phrases.export"


def python_names():
    """For each public name, its arguments or fields in order, and its keywords or methods."""
    names = {}
    for name in atlas.__all__:
        value = getattr(atlas, name)
        if inspect.isfunction(value):
            parameters = inspect.signature(value).parameters
            hint = value.__annotations__.get("options")
            keywords = typing.get_args(hint)[0].__optional_keys__ if hint else ()
            ordered = [key for key in parameters if key != "options"]
        else:
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            ordered = [field.name for field in fields] or list(getattr(value, "_fields", ()))
            keywords = [key for key in vars(value) if key[0] != "_" and key not in ordered]
        names[name] = {"in_order": ordered, "by_name": sorted(keywords)}
    return names


def flags():
    """For each command and flag, whether it takes no value, one, or one each time, and its choices."""

    def described(option):
        kind = "flag" if option.is_flag else "repeated" if option.multiple else "value"
        return [kind, *getattr(option.type, "choices", ())]

    return {
        name: {flag: described(p) for p in command.params for flag in p.opts if flag.startswith("-")}
        for name, command in group.commands.items()
    }


def json_keys():
    first = atlas.read(FOREST)[0]
    slipped = first._replace(words=(first.words[0]._replace(relation="amod"), *first.words[1:]))
    results = {
        "stats": atlas.stats(FOREST),
        "stats of phrases": atlas.stats(PHRASES),
        "index": atlas.index(FOREST, kwic=True),
        "check": atlas.check([*atlas.read(FOREST), first, first, slipped]),
        "compare": atlas.compare(FOREST, FOREST),
    }
    return {name: sorted(set(_paths(result, ""))) for name, result in results.items()}


def _paths(value, path):
    if isinstance(value, list):
        for item in value:
            yield from _paths(item, path + "[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _paths(item, f"{path}.{'*' if path == '.relations' or key.isdigit() else key}")
    elif value is not None:
        yield f"{path}: {type(value).__name__}"
