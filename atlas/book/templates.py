"""The layout's Jinja templates. They give plain text, and a corpus's text is only ever their data."""

import re
from typing import Any

from jinja2 import StrictUndefined, TemplateError, meta
from jinja2.sandbox import ImmutableSandboxedEnvironment

from atlas.book.design import Design
from atlas.messages import AtlasError, unknown

_EVERYWHERE = ("title", "author", "language", "source", "volume", "words")
_ON_PAGES = ("part", "chapter", "range", "page")
_IN_CAPTIONS = ("number", "id", "text", "file", "line", "length", "comments")
_OWN_NAMES = dict.fromkeys(("head_inner", "head_outer", "foot"), _ON_PAGES)
_OWN_NAMES |= dict.fromkeys(("caption", "text"), _IN_CAPTIONS)  # type: ignore[arg-type]
_ONE_VALUE = re.compile(r"\{\{ *(\w+) *\}\}")


class Comments(dict[str, str]):
    """A sentence's comments by key. One that it lacks is empty, since few sentences have them all."""

    def __missing__(self, key: str) -> str:
        return ""


class Templates:
    def __init__(self, design: Design) -> None:
        self._design = design
        self._templates: dict[str, Any] = {}
        self._plain: dict[str, str] = {}
        environment = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
        for name, source in design.templates.items():
            known = _EVERYWHERE + _OWN_NAMES.get(name, ())
            if (plain := _ONE_VALUE.fullmatch(source)) and plain[1] in known:
                self._plain[name] = plain[1]  # most captions are, and this is many times faster
                continue
            try:
                parsed = environment.parse(source)
                for variable in sorted(meta.find_undeclared_variables(parsed) - set(known)):
                    raise self._error(name, unknown("variable", variable, known))
                self._templates[name] = environment.from_string(parsed)
            except TemplateError as error:
                raise self._error(name, error) from None

    def render(self, name: str, values: dict[str, Any]) -> str:
        if name in self._plain:
            return str(values[self._plain[name]])
        try:
            return str(self._templates[name].render(values))
        except Exception as error:  # a template can raise whatever an expression can
            raise self._error(name, error) from None

    def _error(self, name: str, cause: object) -> AtlasError:
        return AtlasError(f"{self._design.source}: templates.{name}: {cause}")
