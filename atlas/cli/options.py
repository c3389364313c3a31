"""Options that several commands share. Each arrives under the name of the API's keyword."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from atlas.formats import READABLE

Command = TypeVar("Command", bound=Callable[..., Any])
COUNT = click.IntRange(min=1)


class Option(click.Option):
    """An option that `--help` lists under a heading."""

    def __init__(self, *names: Any, heading: str, **settings: Any) -> None:
        super().__init__(*names, **settings)
        self.heading = heading


class GroupedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                groups.setdefault(getattr(parameter, "heading", "Options"), []).append(record)
        for heading, records in groups.items():
            with formatter.section(heading):
                formatter.write_dl(records)


def _group(heading: str, *options: tuple[str, str, dict[str, Any]]) -> Callable[[Command], Command]:
    def add(command: Command) -> Command:
        for names, help, settings in reversed(options):
            command = click.option(*names.split(), cls=Option, heading=heading, help=help, **settings)(
                command
            )
        return command

    return add


def _value(metavar: str, **settings: Any) -> dict[str, Any]:
    return {"metavar": metavar, **settings}


_FLAG = {"is_flag": True, "default": None}
_NUMBER = _value("N", type=COUNT)

inputs = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
ignore_punct = click.option("--ignore-punct", is_flag=True, help="Leave punctuation out.")

reading = _group(
    "Reading",
    ("--from format", f"The format, if it is not recognised: {', '.join(READABLE)}.", _value("FORMAT")),
    ("--encoding", "The encoding, if it is guessed wrong.", _value("NAME")),
    ("--lang", "The language, such as sv, for sorting and fonts. A UD file's name gives it.", _value("CODE")),
    ("--heads", "Turn phrases into dependencies: talbanken, talbanken05, negra, penn.", _value("NAME|FILE")),
    ("--labels", "Label phrases by these rules: talbanken.", _value("NAME|FILE")),
    ("--grammar", "Attach Constraint Grammar words by these rules: visl, estonian.", _value("NAME|FILE")),
)
_WHERE = "--where", "Those with such a word, as 'tag=ADJ and head.lemma=tree'.", _value("QUERY")
choosing = _group(
    "Choosing sentences",
    ("--id ids", "The one with this id. May be repeated.", _value("ID", multiple=True)),
    ("--ids-file", "Those whose ids are in this file, one on each line.", _value("FILE")),
    ("--numbers", "Those with these numbers, as 3,10-20,500-.", _value("RANGES")),
    ("--only", "Those of one kind.", {"type": click.Choice(["non-projective", "broken"])}),
    ("--min-length", "Those of at least N words.", _NUMBER),
    ("--max-length", "Those of at most N words.", _NUMBER),
    _WHERE,
    ("--sample", "N of them, at random.", _NUMBER),
    ("--seed", "Another seed gives another sample.  [default: 0]", _value("N", type=int)),
)
drawing = _group(
    "Drawing",
    (
        "--style",
        "[default: arcs; phrase if there are only phrases]",
        {"type": click.Choice(["arcs", "tree", "phrase"])},
    ),
    ("--layout", "A preset (see atlas layouts) or your own.  [default: a4]", _value("NAME|FILE")),
    (
        "--rows",
        "Under the words, any of: tag, fine-tag, lemma, features, translit, gloss, number, translation."
        "  [default: tag,number]",
        _value("LIST"),
    ),
    ("--translation", "Print this comment, such as text_en, as the translation.", _value("KEY")),
    ("--enhanced", "Draw enhanced and secondary edges under the words.", _FLAG),
    ("--show-rules", "Under each label, name the --grammar rule that made the link.", _FLAG),
    (
        "--font fonts",
        "A font to try before all others. May be repeated.",
        _value("FILE|FAMILY", multiple=True),
    ),
)
titling = _group(
    "Title page",
    ("--title", "[default: from the file's name]", _value("TEXT")),
    ("--author", "Who made the treebank.", _value("TEXT")),
)
listing = _group(
    "Concordance",
    ("--by", "What to list.  [default: form]", {"type": click.Choice(["form", "lemma"])}),
    ("--fold-case", "List Tree and tree as one.", _FLAG),
    ("--min-count", "Leave out tokens that occur fewer than N times.", _NUMBER),
    ("--stop-list", "Leave out the tokens in this file, one on each line.", _value("FILE")),
    ("--kwic", "Show each occurrence as a keyword in context.", _FLAG),
)
binding = _group(
    "Pages and volumes",
    ("--statistics", "Add an appendix of tables and plots.", _FLAG),
    ("--first-page", "The number of the first page of trees.", _NUMBER),
    ("--page-prefix", "Before each page number.", _value("TEXT")),
    ("--number-prefix", "Before each sentence number, such as B.", _value("TEXT")),
    ("--volume-size", "The most sentences in one volume.  [default: 25000]", _NUMBER),
    ("-j --jobs", "How many processes draw.  [default: one for each core, up to 8]", _NUMBER),
)
