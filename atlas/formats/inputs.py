"""From the inputs that a user names to the files to read."""

from collections.abc import Sequence

from atlas.formats.source import Source


def sources(inputs: Sequence[str], encoding: str | None = None) -> list[Source]:
    return [Source(name, encoding) for name in inputs]
