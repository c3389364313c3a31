"""Laying out MAMBA lines from the column table, and showing phrase structure as one line."""

from atlas import formats
from atlas.formats.source import Source


def card(form, lexical, functions, *, scope="", syntagm=1, number=1, graphical=1, text="P901"):
    assert len(form) <= 24 and len(lexical) <= 8 and len(functions) <= 12
    return f"{text}01{syntagm:03}{number:03}{scope:5}{form:24}{lexical:8}{functions:12}" + (
        f"{graphical:03}" if graphical else "   "
    )


def cards(rows, **settings):
    """Lines from rows of `[scope:]FORM LEXICAL [FUNCTIONS]`, parted by `|`.

    A `_` is a blank column. A row `@N` makes N the macro syntagm, and `#N` the graphical sentence.
    """
    lines = []
    for row in rows.split("|"):
        form, *codes = (part.replace("_", " ") for part in row.split())
        if not codes:
            settings["syntagm" if form[0] == "@" else "graphical"] = int(form[1:])
            continue
        scope, form = (form[:5], form[6:]) if form[:5].isdigit() and form[5:6] == ":" else ("", form)
        lexical, functions = (*codes, "")[:2]
        lines.append(card(form, lexical, functions, scope=scope, number=len(lines) % 999 + 1, **settings))
    return lines


def read_lines(folder, lines, format="mamba", encoding="latin-1"):
    path = folder / "text.dat"
    path.write_text("".join(line + "\n" for line in lines), encoding=encoding)
    return list(formats.read(Source(str(path)), format))


def brackets(sentence):
    """`[S SS:Du FV:sover]` for the last phrase, which the reader makes the top one."""

    def show(node):
        if node <= len(sentence.words):
            return sentence.words[node - 1].form
        phrase = sentence.phrases[node - len(sentence.words) - 1]
        return f"[{phrase.category} {' '.join(f'{label}:{show(child)}' for child, label in phrase.children)}]"

    return show(len(sentence.words) + len(sentence.phrases))
