"""The fonts of one document: codes for the clusters that it uses, and their embedding."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterable

from atlas.messages import AtlasError
from atlas.render.pdf.cff import BOUNDING_BOX, font_program
from atlas.render.pdf.glyphs import DESCRIPTION, Sort, described
from atlas.render.pdf.objects import ObjectWriter
from atlas.text.font import Font
from atlas.text.stack import FontStack

_FIRST_FREE_CODE, _LAST_CODE = 128, 0xFFFE
_MOST_MAPPINGS = 100  # in one block of a CMap


class DocumentFonts:
    def __init__(self, stack: FontStack) -> None:
        self._stack = stack
        self._codes: dict[str, str] = {}
        self._sorts: defaultdict[str, dict[int, Sort]] = defaultdict(dict)

    def resolve(self, content: str) -> str:
        """The operators with a code in place of each sort's description."""
        codes = self._codes
        return DESCRIPTION.sub(lambda match: codes.get(match[0]) or self._assign(match[0]), content)

    def _assign(self, description: str) -> str:
        key, sort = described(description)
        code = _FIRST_FREE_CODE + len(self._sorts[key])
        if code > _LAST_CODE:
            raise AtlasError("too many different characters for one PDF; use a smaller --volume-size")
        self._sorts[key][code] = sort
        self._codes[description] = f"{code:04x}"
        return self._codes[description]

    def embed(self, keys: Iterable[str], writer: ObjectWriter) -> str:
        """Write the fonts. Returns the entries of a page's font dictionary."""
        entries = []
        for key in sorted(keys):
            font = self._stack.by_key(key)
            sorts = {
                ord(char): Sort(char, advance, ((glyph, 0, 0),))
                for char, (glyph, advance) in font.ascii_glyphs.items()
            }
            entries.append(f"/{key} {_embed(font, sorts | self._sorts[key], writer)} 0 R")
        return "".join(entries)


def _embed(font: Font, sorts: dict[int, Sort], writer: ObjectWriter) -> int:
    digest = zlib.crc32(ascii((font.key, sorts)).encode())
    subset_tag = "".join(chr(65 + digest // 26**place % 26) for place in range(6))
    name = f"{subset_tag}+{re.sub('[^A-Za-z0-9-]', '', font.postscript_name)}"
    program = writer.add_stream("/Subtype/CIDFontType0C", font_program(name, font, sorts))
    descriptor = writer.add(
        f"<</Type/FontDescriptor/FontName/{name}/Flags 4/FontBBox[{' '.join(map(str, BOUNDING_BOX))}]"
        f"/ItalicAngle {font.slant:.0f}/Ascent 800/Descent -240/CapHeight 714/StemV 80"
        f"/FontFile3 {program} 0 R>>"
    )
    widths = " ".join(f"{code}[{sort.advance}]" for code, sort in sorts.items())
    glyphs = writer.add(
        f"<</Type/Font/Subtype/CIDFontType0/BaseFont/{name}/FontDescriptor {descriptor} 0 R/W[{widths}]"
        "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>"
    )
    texts = writer.add_stream("", _text_map(sorts).encode())
    return writer.add(
        f"<</Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/Identity-H"
        f"/DescendantFonts[{glyphs} 0 R]/ToUnicode {texts} 0 R>>"
    )


def _text_map(sorts: dict[int, Sort]) -> str:
    rows = [f"<{code:04x}> <{sort.text.encode('utf-16-be').hex()}>\n" for code, sort in sorts.items()]
    blocks = [rows[start : start + _MOST_MAPPINGS] for start in range(0, len(rows), _MOST_MAPPINGS)]
    return (
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n"
        "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange\n"
        + "".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks)
        + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
    )
