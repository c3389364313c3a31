"""What to tell a user whose text has characters that no font has."""

import json

from atlas import resources

_MOST_CODES, _MOST_FONTS = 8, 4
_IN_THE_EXTRA = "Kurinto"


def missing_font_message(missing: set[str]) -> str:
    codes = sorted(map(ord, missing))
    shown = ", ".join(f"U+{code:04X}" for code in codes[:_MOST_CODES])
    if len(codes) > _MOST_CODES:
        shown += f" and {len(codes) - _MOST_CODES} more"
    families = _families_for(codes)
    remedies = []
    if any(family.startswith(_IN_THE_EXTRA) for family in families):
        remedies.append('the extra "fonts" of tree-atlas')
    remedies += [family for family in families if not family.startswith(_IN_THE_EXTRA)][:_MOST_FONTS]
    remedy = " and ".join(remedies) or "a font that does"
    return f"no font has {shown}: drawn as a box; install {remedy}, or name a font's file with --font"


def _families_for(codes: list[int]) -> list[str]:
    """From a table of what each font really has."""
    coverage = json.loads((resources.folder("fonts") / "coverage.json").read_text(encoding="utf-8"))
    families = []
    for family, ranges in coverage.items():
        bounds = [[int(end, 16) for end in span.split("-")] for span in ranges.split()]
        if any(first <= code <= last for first, last in bounds for code in codes):
            families.append(family)
    return families
