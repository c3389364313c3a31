"""Reading and writing strings, and random sentences, for the tests of the nested formats."""

from hypothesis import strategies as st

from atlas import formats
from atlas.formats.losses import Losses
from atlas.formats.source import Source
from atlas.model import Edge, Phrase, Sentence, Word

AWKWARD = ["'", '"', "<", "&", "#", "_", " ", "\\", "|", "=", "%", "/*", ".", "\n", "\t", "-", "]]>", "<!--"]
AWKWARD += ["<s>", "</s>", "&amp;", "a", "mod", "dynamic", "[]", "X", "7", "å", "中", "\u202e", "😀", "\x85"]
texts = st.lists(st.sampled_from(AWKWARD), max_size=3).map("".join)
values = texts.filter(lambda text: text != "--")
attributes = st.lists(st.tuples(texts, texts), max_size=2).map(tuple)


def read(tmp_path, text, name=None):
    path = tmp_path / "bank.txt"
    path.write_text(text, encoding="utf-8", newline="")
    return list(formats.read(Source(str(path)), name))


def write(sentences, name):
    return "".join(formats.module(name).write(sentences, Losses(name)))


def losses_of(sentences, name, caplog):
    losses = Losses(name)
    list(formats.module(name).write(sentences, losses))
    caplog.clear()
    losses.report()
    return caplog.text


def links(sentence):
    return [(node.form, node.head, node.relation) for node in sentence.nodes]


def kinds(sentence):
    return [problem.kind for problem in sentence.problems]


def bracketed(sentence):
    """The forest as text, such as "NP(NK:a NK:b) ."."""
    nodes = sentence.nodes

    def spell(k):
        if k <= len(nodes):
            return nodes[k - 1].form
        phrase = sentence.phrases[k - len(nodes) - 1]
        children = (f"{label}:{spell(child)}" if label else spell(child) for child, label in phrase.children)
        return f"{phrase.category}({' '.join(children)})"

    below = {child for phrase in sentence.phrases for child, _ in phrase.children}
    every = range(1, len(nodes) + len(sentence.phrases) + 1)
    return " ".join(spell(k) for k in every if k not in below)


def content(sentence):
    """What a round trip must keep."""
    nodes = [node._replace(line=0) for node in sentence.nodes]
    return nodes, [phrase._replace(line=0) for phrase in sentence.phrases], sorted(sentence.secondary)


@st.composite
def graphs(draw, misc=attributes):
    """Sentences with any heads at all, empty nodes and secondary edges."""
    count = draw(st.integers(1, 5))
    places = sorted(draw(st.lists(st.integers(0, count), max_size=2)))
    numbers = st.integers(1, count + len(places))
    heads = st.none() | st.just(0) | numbers
    node = st.builds(
        Word, texts, values, values, values, attributes, heads, values, misc, st.just(0), st.none()
    )
    words = tuple(draw(node) for _ in range(count))
    empty_nodes = tuple(draw(node)._replace(after=after) for after in places)
    secondary = tuple(draw(st.lists(st.builds(Edge, numbers, numbers, values), max_size=3)))
    return Sentence(words, empty_nodes, secondary=secondary, id=draw(texts.filter(bool)))


@st.composite
def forests(draw):
    """Sentences with phrases, which may be discontinuous."""
    sentence = draw(graphs())
    tops = list(range(1, len(sentence.nodes) + 1))
    phrases = []
    categories = values | st.sampled_from(["VROOT", "ROOT", "root", sentence.words[0].tag])
    for number in range(len(tops) + 1, len(tops) + draw(st.integers(2, 5))):
        children = draw(st.lists(st.sampled_from(tops), min_size=1, unique=True))
        tops = [top for top in tops if top not in children] + [number]
        labelled = tuple((child, draw(values | st.just("HD"))) for child in children)
        phrases.append(Phrase(draw(categories), labelled, draw(attributes)))
    numbers = st.integers(1, tops[-1])
    return sentence._replace(
        words=tuple(word._replace(head=None) for word in sentence.words),
        empty_nodes=tuple(node._replace(head=None) for node in sentence.empty_nodes),
        phrases=tuple(phrases),
        secondary=tuple(draw(st.lists(st.builds(Edge, numbers, numbers, values), max_size=2))),
    )
