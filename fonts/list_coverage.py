"""Write coverage.json: which font to recommend for each character that the installed ones lack.

    python fonts/list_coverage.py KurintoSans-Rg.ttf KurintoSansSC-Rg.ttf noto/*-Regular.ttf

Run it without the extra "fonts". The first font to have a character is named for it.
"""

import json
import sys
from pathlib import Path

from atlas.concordance.entries import runs
from atlas.text.font import Font
from atlas.text.stack import FontChoice, FontStack

covered = {
    code
    for font in FontStack(FontChoice(system=False)).candidates("serif", "a")
    for code in font.face.unicodes
}
ranges = {}
for font in map(Font, sys.argv[1:]):
    if (
        fresh := {code for code in font.face.unicodes if code > 0x9F and not 0xE000 <= code < 0xF900}
        - covered
    ):
        covered |= fresh
        ranges[font.family] = " ".join(f"{first:X}-{last:X}" for first, last in runs(sorted(fresh)))
Path(__file__).with_name("coverage.json").write_text(json.dumps(ranges, indent=0) + "\n")
