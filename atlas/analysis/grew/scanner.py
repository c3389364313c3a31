"""The words and values of a request, and the place of a mistake in it."""

import re
import unicodedata
from collections.abc import Callable
from typing import NoReturn

import regex

from atlas.memo import memo
from atlas.messages import AtlasError

NAME = r"[^\W\d]\w*'*\$?"
FEATURE = r"\w+(?:-\w+)*"
_SPACE = re.compile(r"(?:\s+|%[^\n]*)*")
_STRING = r'"((?:[^"\\]|\\.)*)"'
_BARE_VALUE = r"-?\w+(?:[-:.@']\w+|[:@]\w*)*"
_MOST_SECONDS, _MOST_REPEATS = 1.0, 1000

ValueTest = Callable[[str], bool]


class Scanner:
    def __init__(self, text: str, origin: str) -> None:
        self.text, self._origin, self.at = unicodedata.normalize("NFC", text), origin, 0

    def skip(self) -> int:
        """Pass over space and comments, and return the place after them."""
        match = _SPACE.match(self.text, self.at)
        self.at = match.end() if match else self.at
        return self.at

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.skip())

    def take(self, pattern: str) -> re.Match[str] | None:
        if match := self.peek(pattern):
            self.at = match.end()
        return match

    def expect(self, pattern: str, what: str) -> re.Match[str]:
        return self.take(pattern) or self.fail(f"expected {what}")

    def fail(self, cause: str, at: int | None = None) -> NoReturn:
        at = self.skip() if at is None else at
        line, column = self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at)
        rest = self.text[at:].partition("\n")[0][:30].strip()
        raise AtlasError(f"{self._origin}:{line}:{column}: {cause}, at {repr(rest) if rest else 'the end'}")

    def refuse(self, what: str, at: int | None = None) -> NoReturn:
        self.fail(f"Tree Atlas does not take Grew's {what}", at)

    def constant(self) -> str:
        if string := self.take(_STRING):
            return re.sub(r'\\(["\\])', r"\1", string[1])
        return self.expect(_BARE_VALUE, "a value, such as NOUN or a text in double quotes")[0]

    def value_test(self, alternatives: bool = True) -> ValueTest:
        """Constants with | between them, or a regular expression, which must match the whole value."""
        start = self.skip()
        if old := self.take("re" + _STRING):
            return self._expression(_from_ocaml(old[1]), False, start)
        if new := self.take(r"/((?:[^/\\\n]|\\.)*)/(i?)"):
            return self._expression(new[1], bool(new[2]), start)
        values = {self.constant()}
        while self.peek(r"\|"):
            if not alternatives:
                self.fail("Grew takes | only inside brackets, as in X [upos=VERB|AUX]")
            self.take(r"\|")
            values.add(self.constant())
        return values.__contains__

    def _expression(self, source: str, ignore_case: bool, at: int) -> ValueTest:
        if any(
            len(count) > 4 or int(count) > _MOST_REPEATS
            for count in re.findall(r"(?<=[{,])[0-9]+(?=[,}])", source)
        ):
            self.fail(f"a regular expression may repeat something at most {_MOST_REPEATS} times", at)
        try:
            pattern = regex.compile(source, regex.IGNORECASE if ignore_case else 0)
        except (regex.error, RecursionError) as error:
            self.fail(f"not a regular expression: {error}", at)

        def matches(value: str) -> bool:
            try:
                return bool(pattern.fullmatch(value, timeout=_MOST_SECONDS))
            except TimeoutError:
                self.fail(f"this regular expression takes too long on {value[:30]!r}; simplify it", at)

        return memo(matches)


def _from_ocaml(source: str) -> str:
    r"""In re"…" groups and alternatives are written \( \| \), and the bare signs stand for themselves."""

    def translated(match: re.Match[str]) -> str:
        text = match[0]
        if text[0] == "[":
            return "[" + re.sub(r"[\\\[]", r"\\\g<0>", text[1:])
        if text[0] != "\\":
            return "\\" + text
        return text[1] if text[1] in "(|)" else text if text[1] in "b123456789" else re.escape(text[1])

    return re.sub(r"\[\^?\]?[^\]]*\]|\\.|[(|){}]", translated, source)
