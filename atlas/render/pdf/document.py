"""One PDF file: its pages, links, bookmarks and page labels."""

import os
from collections.abc import Iterable, Sequence
from typing import BinaryIO, NamedTuple

from atlas.layout.diagram import Box
from atlas.render.pdf.fonts import DocumentFonts
from atlas.render.pdf.objects import ObjectWriter, text_string
from atlas.render.pdf.painter import FORMS, UNITS, Ink
from atlas.text.stack import FontStack

_TARGETS_PER_NODE = 256
_SCALE = f"{1 / UNITS} 0 0 {-1 / UNITS}"
_HEADROOM = 12.0  # shown over a link's target


class Placed(NamedTuple):
    x: float
    y: float  # of the top, from the top of the page
    ink: Ink
    target: str = ""  # the name by which links reach this place


class Bookmark(NamedTuple):
    title: str
    target: str
    children: Sequence["Bookmark"] = ()


class Numbering(NamedTuple):
    """How a viewer numbers the pages from one index on."""

    start: int
    roman: bool
    first: int = 1
    prefix: str = ""


class Document:
    def __init__(self, stream: BinaryIO, stack: FontStack, width: float, height: float) -> None:
        self._writer = ObjectWriter(stream)
        self._fonts = DocumentFonts(stack)
        self._font_keys: set[str] = set()
        self._width, self._height = width, height
        self._tree, self._resources = self._writer.reserve(), self._writer.reserve()
        self._pages: list[int] = []
        self._targets: dict[str, str] = {}

    def add_page(self, items: Iterable[Placed], index: int | None = None) -> None:
        """Write a page, at the end or before the page that is now at `index`."""
        writer, page = self._writer, self._writer.reserve()
        parts: list[str] = []
        annotations: list[str] = []
        for x, y, ink, target in items:
            origin = self._height - y + ink.top
            parts += f"q {_SCALE} {x:.2f} {origin:.2f} cm\n", ink.operators, "Q\n"
            self._font_keys |= ink.fonts
            for link in ink.links:
                annotations.append(_annotation(link, x, origin))
            if target:
                top = min(self._height - y + _HEADROOM, self._height)
                self._targets[target] = f"[{page} 0 R/XYZ 0 {top:.0f} null]"
        links = [f"{number} 0 R" for number in writer.add_all(annotations)]
        content = writer.add_stream("", self._fonts.resolve("".join(parts)).encode("ascii"))
        writer.add(
            f"<</Type/Page/Parent {self._tree} 0 R/MediaBox[0 0 {self._width:.2f} {self._height:.2f}]"
            f"/Resources {self._resources} 0 R/Contents {content} 0 R"
            + (f"/Annots[{' '.join(links)}]>>" if links else ">>"),
            page,
        )
        self._pages.insert(len(self._pages) if index is None else index, page)

    def add_aliases(self, names: Iterable[str], target: str) -> None:
        self._targets.update(dict.fromkeys(names, self._targets[target]))

    def close(
        self,
        metadata: dict[str, str],
        lang: str = "",
        bookmarks: Sequence[Bookmark] = (),
        numbering: Sequence[Numbering] = (),
    ) -> None:
        writer = self._writer
        fonts = self._fonts.embed(self._font_keys, writer)
        form_entries = "/Type/XObject/Subtype/Form/BBox[-2 -2 2 2]/Resources<<>>"
        forms = [
            f"/{name} {writer.add_stream(form_entries, path.encode())} 0 R" for name, path in FORMS.items()
        ]
        writer.add(f"<</Font<<{fonts}>>/XObject<<{''.join(forms)}>>>>", self._resources)
        kids = " ".join(f"{page} 0 R" for page in self._pages)
        writer.add(f"<</Type/Pages/Count {len(self._pages)}/Kids[{kids}]>>", self._tree)
        catalog = f"/Type/Catalog/Pages {self._tree} 0 R/ViewerPreferences<</DisplayDocTitle true>>"
        if lang:
            catalog += f"/Lang{text_string(lang)}"
        if self._targets:
            catalog += f"/Names<</Dests {self._write_targets()} 0 R>>"
        if bookmarks:
            root = writer.reserve()
            writer.add(
                f"<</Type/Outlines/Count {len(bookmarks)}{self._write_bookmarks(bookmarks, root)}>>", root
            )
            catalog += f"/Outlines {root} 0 R/PageMode/UseOutlines"
        if numbering:
            labels = (
                f"{index}<</S/{'r' if roman else 'D'}/St {first}"
                + (f"/P{text_string(prefix)}>>" if prefix else ">>")
                for index, roman, first, prefix in numbering
            )
            catalog += f"/PageLabels<</Nums[{' '.join(labels)}]>>"
        # No date goes in, so that the same input gives the same bytes.
        facts = "".join(f"/{key}{text_string(value)}" for key, value in metadata.items() if value)
        writer.close(writer.add(f"<<{catalog}>>"), writer.add(f"<<{facts}/Producer(Tree Atlas)>>"))

    def _write_targets(self) -> int:
        names, kids = sorted(self._targets), []
        for start in range(0, len(names), _TARGETS_PER_NODE):
            part = names[start : start + _TARGETS_PER_NODE]
            pairs = "".join(f"({name}){self._targets[name]}" for name in part)
            kids.append(f"{self._writer.add(f'<</Limits[({part[0]})({part[-1]})]/Names[{pairs}]>>')} 0 R")
        return self._writer.add(f"<</Kids[{' '.join(kids)}]>>")

    def _write_bookmarks(self, bookmarks: Sequence[Bookmark], parent: int) -> str:
        numbers = [self._writer.reserve() for _ in bookmarks]
        for index, (title, target, children) in enumerate(bookmarks):
            entries = f"/Title{text_string(title)}/Parent {parent} 0 R/Dest{self._targets[target]}"
            if index:
                entries += f"/Prev {numbers[index - 1]} 0 R"
            if index + 1 < len(numbers):
                entries += f"/Next {numbers[index + 1]} 0 R"
            if children:
                entries += f"/Count -{len(children)}{self._write_bookmarks(children, numbers[index])}"
            self._writer.add(f"<<{entries}>>", numbers[index])
        return f"/First {numbers[0]} 0 R/Last {numbers[-1]} 0 R"


def _annotation(link: tuple[Box, str, str], x: float, origin: float) -> str:
    (left, top, right, bottom), target, file = link
    action = f"/Dest({target})"
    if file:
        name = f"<</Type/Filespec/F<{os.fsencode(file).hex()}>/UF{text_string(file)}>>"
        action = f"/A<</S/GoToR/F{name}/D({target})>>"
    box = f"{int(x + left)} {int(origin - bottom + 0.5)} {int(x + right + 1)} {int(origin - top + 0.5)}"
    return f"<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[{box}]{action}>>"
