"""The flags of a command, made from the options of its verb."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from atlas.api.option import Option, declared
from atlas.api.options import HEADINGS

Command = TypeVar("Command", bound=Callable[..., Any])

_REFERENCE = "--reference"

inputs = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
watch = click.option("--watch", is_flag=True, help="Do it again whenever an input is saved, until Ctrl-C.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")


class GroupedCommand(click.Command):
    """Lists its options under headings."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if _REFERENCE in args:
            before, _, _ = self.make_parser(ctx).parse_args(args[: args.index(_REFERENCE)])
            if isinstance(before.get("inputs"), tuple) and before["inputs"]:
                args = _spread_references(args)
        return super().parse_args(ctx, args)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        heading_of = {name: heading for group, heading in HEADINGS.items() for name in declared(group)}
        records: dict[str, list[tuple[str, str]]] = {name: [] for name in ("Options", *HEADINGS.values())}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                records[heading_of.get(parameter.name or "", "Options")].append(record)
        for heading, rows in records.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)


def _spread_references(arguments: list[str]) -> list[str]:
    """`INPUT --reference A B` has two references, as a shell makes of `train-*`. Click takes only one."""
    spread, is_open = list[str](), False
    for argument in arguments:
        if argument.startswith("-"):
            is_open = argument == _REFERENCE
        elif is_open and spread[-1] != _REFERENCE:
            spread.append(_REFERENCE)
        spread.append(argument)
    return spread


def of(group: Any) -> Callable[[Command], Command]:
    """Each flag arrives under the name of its keyword. Of two with one spelling, the verb's own wins."""

    def add(command: Command) -> Command:
        by_flags = {option.flags: (name, option) for name, option in declared(group).items() if option.flags}
        for name, option in reversed(by_flags.values()):
            command = click.option(*option.flags.split(), name, **_settings(option))(command)
        return command

    return add


def _settings(option: Option) -> dict[str, Any]:
    help = f"{option.help} May be repeated." if option.repeatable else option.help
    if option.choices:
        return {"help": help, "type": click.Choice(option.choices)}
    if not option.metavar:
        return {"help": help, "is_flag": True, "default": None}
    kind = _WholeNumber(*option.bounds) if option.bounds else None
    return {"help": help, "metavar": option.metavar, "multiple": option.repeatable, "type": kind}


class _WholeNumber(click.ParamType):  # type: ignore[type-arg]
    """A range whose bounds `--help` does not repeat."""

    name = "whole number"

    def __init__(self, least: int | None, most: int | None) -> None:
        self._range = click.IntRange(least, most)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        return int(self._range.convert(value, param, ctx))
