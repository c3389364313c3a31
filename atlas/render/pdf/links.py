"""A document's links, added to reportlab's finished file as an incremental update.

PDF wants each link to be an object, and a concordance has one for nearly every word. reportlab holds over a
kilobyte for each object, which comes to 3 GB for 200,000 sentences. So it writes an empty list for each page,
and the update replaces those lists, as any program does that annotates a PDF.
"""

import re
from array import array
from collections import deque
from collections.abc import Sequence
from io import BytesIO
from itertools import accumulate

_END = re.compile(rb"trailer\s*<<(.*)/Size (\d+)\s*>>\s*startxref\s*(\d+)\s*%%EOF\s*", re.DOTALL)


class LinkUpdate:
    def __init__(self) -> None:
        self._pages: deque[tuple[int, str]] = deque()

    def add_page(self, list_number: int, links: Sequence[str]) -> None:
        self._pages.append((list_number, "\n".join(links)))

    def appended_to(self, pdf: bytes) -> bytes:
        if not self._pages:
            return pdf
        end = _END.fullmatch(pdf, pdf.rindex(b"trailer"))
        assert end, "reportlab ends its files otherwise"
        file, first = BytesIO(pdf), int(end[2])
        file.seek(len(pdf))
        lists, offsets = list[bytes](), array("Q")
        while self._pages:
            list_number, text = self._pages.popleft()
            links = list(enumerate(text.split("\n"), first + len(offsets)))
            lists.append(b"%d 1\n%010d 00000 n \n" % (list_number, file.tell()))
            file.write(
                f"{list_number} 0 obj\n[{' '.join([f'{n} 0 R' for n, _ in links])}]\nendobj\n".encode()
            )
            objects = [f"{number} 0 obj\n{link}\nendobj\n" for number, link in links]
            offsets.extend(accumulate(map(len, objects[:-1]), initial=file.tell()))
            file.write("".join(objects).encode("ascii"))
        table = file.tell()
        file.writelines([b"xref\n0 1\n0000000000 65535 f \n", *lists, b"%d %d\n" % (first, len(offsets))])
        file.writelines(b"%010d 00000 n \n" % offset for offset in offsets)
        trailer = b"<<%s/Size %d/Prev %s>>" % (end[1], first + len(offsets), end[3])
        file.write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, table))
        return file.getvalue()
