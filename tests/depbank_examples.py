"""Writing small dependency banks, and looking at what the reader makes of them."""

import re

from atlas import formats
from atlas.formats.source import Source


def block(text, facts, id="bank.1"):
    """A sentence with its text on line 3, and one fact on each line from line 5."""
    lines = "\n".join(re.split(r"(?<=\))\s+", facts.strip()))
    escaped = re.sub(r"([(),])", r"\\\1", text)
    return f"sentence(\nid({id})\nsentence_form({escaped})\nstructure(\n{lines})\n)\n"


def read(folder, content, name="bank.fdsc", lang=None):
    path = folder / name
    path.write_text(content, encoding="utf-8")
    source = Source(str(path))
    source.lang = lang
    return list(formats.read(source))


def recover(folder, text, facts, lang=None):
    (sentence,) = read(folder, block(text, facts), lang=lang)
    assert sentence.spelling() == sentence.text == text
    return sentence


def layout(sentence):
    """The nodes in order: `form/index`, `form>index` for an attribute's word, and empty nodes in brackets."""
    shown = []
    for number in sentence.order():
        node = sentence.nodes[number - 1]
        if index := node.attribute("index"):
            shown.append(f"[{node.form}/{index}]" if node.after is not None else f"{node.form}/{index}")
        elif node.head:
            shown.append(f"{node.form}>{sentence.nodes[node.head - 1].attribute('index')}")
        else:
            shown.append(node.form)
    return " ".join(shown)


def findings(sentence):
    return [(problem.kind, problem.word) for problem in sentence.problems]
