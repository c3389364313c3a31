"""The words of a sentence: from its tree, its line of text, or the relations alone."""

import re
import unicodedata
from collections.abc import Sequence

from atlas.formats.penn.notation import unescaped
from atlas.formats.stanford.lines import WordName
from atlas.model import NO_SPACE, Word

_TAGGED = re.compile(r"(.+)/([^/]+)")
_PIECE = re.compile(r"a+(?:[-'’.,]a+)*|\.\.\.|--|\S")  # every letter stands as "a"


def same_form(one: str, other: str) -> bool:
    return one == other or _plain(one) == _plain(other)


def _plain(form: str) -> str:
    return unescaped(form).replace("``", '"').replace("''", '"').replace("’", "'").casefold()


def agree(words: Sequence[Word], names: Sequence[WordName]) -> bool:
    """Whether each numbered word stands at its place."""
    return all(
        name.place <= len(words) and same_form(words[name.place - 1].form, name.form)
        for name in names
        if name.place
    )


def coverage(text: str, names: Sequence[WordName]) -> float:
    """The share of the named words that a line holds."""
    plain = _plain(text)
    forms = {_plain(name.form) for name in names}
    return len([form for form in forms if form in plain]) / len(forms) if forms else 0


def words_of_text(text: str, names: Sequence[WordName], line: int) -> list[Word]:
    """Spaces part the words, and so do punctuation and clitics where the relations name the pieces."""
    forms = {_plain(name.form) for name in names}
    forms |= {_plain(f"{name.form}-{name.place}") for name in names if name.place}  # as COVID-19
    tokens = text.split()
    tagged = [_TAGGED.fullmatch(token) if _plain(token) not in forms else None for token in tokens]
    is_tagged = [bool(match and (all(tagged) or _plain(match[1]) in forms)) for match in tagged]
    plain = [
        Word(match[1], tag=match[2], line=line) if match and has_tag else Word(token, line=line)
        for token, match, has_tag in zip(tokens, tagged, is_tagged, strict=True)
    ]
    if all(name.place for name in names) and agree(plain, names):
        return plain
    longest = max(map(len, forms), default=0)
    words = []
    for word in plain:
        *pieces, last = [word.form] if word.tag else _pieces(word.form, forms, longest)
        words += [Word(piece, misc=(NO_SPACE,), line=line) for piece in pieces]
        words.append(word._replace(form=last))
    return words


def _pieces(token: str, forms: set[str], longest: int) -> list[str]:
    if _plain(token) in forms:
        return [token]
    skeleton = "".join("a" if _continues_a_word(char) else char for char in token)
    pieces, start = [], 0
    while start < len(token):
        ends = range(min(start + longest, len(token)), start, -1)
        end = next((end for end in ends if _is_piece(token, start, end, forms, longest)), None)
        if end is None:
            match = _PIECE.match(skeleton, start)
            end = match.end() if match else len(token)
        pieces.append(token[start:end])
        start = end
    return pieces


def _continues_a_word(char: str) -> bool:
    """Vowel signs and accents do. A Chinese character may begin a new word anywhere."""
    category = unicodedata.category(char)
    return (category[0] in "LMN" or category in ("Cf", "Pc")) and unicodedata.east_asian_width(char) != "W"


def _is_piece(token: str, start: int, end: int, forms: set[str], longest: int) -> bool:
    """A named word must not be cut out of a longer one, unless what follows is named too."""
    if _plain(token[start:end]) not in forms:
        return False
    rest = token[end : end + longest]
    return (
        not rest
        or not _continues_a_word(rest[0])
        or any(_plain(rest[:size]) in forms for size in range(1, len(rest) + 1))
    )
