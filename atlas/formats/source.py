"""One input file as text."""

from collections.abc import Iterator
from pathlib import Path

from atlas.messages import AtlasError, located, warn

HEAD_CHARACTERS = 65_536


class Source:
    def __init__(self, path: str, encoding: str | None = None) -> None:
        self.name = path
        self._encoding = encoding or "utf-8-sig"
        if not Path(path).is_file():
            raise AtlasError(f"{path}: no such file")
        self.size = Path(path).stat().st_size  # in bytes as stored
        self.consumed = 0  # how many of them have been read, for the progress bar

    def head(self) -> str:
        """The start of the text, to recognise the format by."""
        with open(self.name, encoding=self._encoding, errors="replace") as file:
            return file.read(HEAD_CHARACTERS)

    def lines(self) -> Iterator[str]:
        """The decoded lines, without their line ends."""
        with open(self.name, encoding=self._encoding, errors="replace") as file:
            for line in file:
                self.consumed += len(line)
                yield line.rstrip("\n")

    def warn(self, message: str, line: int = 0) -> None:
        """Say something about the file that belongs to no one sentence."""
        warn(located(self.name, line, message))
