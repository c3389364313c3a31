"""How large input may be. Each limit is far above real use, and bounds the time and memory spent."""

from atlas.messages import AtlasError, located

MAX_WORDS = 10_000  # in one sentence
MAX_LINE_CHARACTERS = 50_000_000  # an XML corpus may stand on one line
MAX_NESTING = 1_000  # of brackets, terms or elements
MAX_UNPACKED_BYTES = 2_000_000_000  # of one compressed file, or of standard input


def too_many_words(file: str, line: int) -> AtlasError:
    cause = f"a sentence of more than {MAX_WORDS:,} words; check that the sentences are kept apart"
    return AtlasError(located(file, line, cause))
