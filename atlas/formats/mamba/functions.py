"""The grammatical functions, and the undoing of their alphabetical displacement."""

from collections.abc import Container

# Table 6 of the report: the functions that have displaced forms, then the others.
_DISPLACED = {
    "+A": "+B",
    "AA": "AB AC",
    "AN": "AO",
    "AT": "AU AV",
    "CA": "CB",
    "DT": "DU DV",
    "ET": "EU EV",
    "FO": "FP",
    "IV": "IX",
    "KA": "KB",
    "MA": "MB",
    "OA": "OB",
    "OO": "OP OQ",
    "RA": "RB RC",
    "SP": "SQ",
    "TA": "TB TC",
    "XX": "XY",
}
_UNDISPLACED = """++ +F AG DB EF EO ES FS FV GM GX I? IC ID IG IK IM IO IP IQ IR IS IT IU JC JG JR JT
    MS NA PL PR PT SS ST TT TX UK VA VO VS XA XF XT YY"""
_PLAIN = {form: plain for plain, forms in _DISPLACED.items() for form in (plain, *forms.split())}
_PLAIN |= {plain: plain for plain in _UNDISPLACED.split()}
_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVXYZ"  # without W, as in Swedish then: IV is followed by IX


def plain_function(function: str, siblings: Container[str]) -> str:
    """A function without its number or displacement: MS2 is MS, and TB is TA.

    The table lists only what occurs in one part of the corpus. Another function counts as displaced
    when those before it in the alphabet, back to a listed one, stand in the same phrase: TD after TC.
    """
    name = earlier = function[:2]
    while earlier not in _PLAIN:
        place = _ALPHABET.find(earlier[1])
        earlier = earlier[0] + _ALPHABET[place - 1]
        if place < 1 or earlier not in siblings:
            return name
    return _PLAIN[earlier]
