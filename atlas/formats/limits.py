"""How large input may be. Each limit is far above real use, and bounds the time and memory spent."""

MAX_WORDS = 10_000  # in one sentence
MAX_LINE_CHARACTERS = 50_000_000  # an XML corpus may stand on one line
MAX_NESTING = 1_000  # of brackets, terms or elements
MAX_UNPACKED_BYTES = 4_000_000_000  # of one compressed file, or of standard input
