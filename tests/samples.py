"""Small inputs, and ways to look at output, for all tests."""

import shutil
import subprocess
from functools import cache
from pathlib import Path

import pypdfium2
from hypothesis import strategies as st

from atlas.model import Edge, MultiwordToken, Phrase, Sentence, Word

DATA = Path(__file__).parent / "data"
EXAMPLES = Path(__file__).parents[1] / "examples"
LABELS = ["det", "nsubj", "acl:relcl", "", "obl:in_front_of", "nsubj:outer:passive:experiencer"]
FORMS = ["a", "tree", ",", "understanding", "W", "δένδρον", "क्षत्रिय", "森林", "long-" * 30]


def tree(*heads, relation="dep", **fields):
    words = tuple(Word(f"w{k}", tag="X", head=head, relation=relation) for k, head in enumerate(heads, 1))
    return Sentence(words, **fields)


def conllu(*sentences):
    """Each sentence is words such as `the/DET/2/det`, with an optional lemma and features after them."""
    blocks = []
    for number, sentence in enumerate(sentences, 1):
        lines = [f"# sent_id = s{number}"]
        for index, word in enumerate(sentence.split(), 1):
            form, tag, head, relation, lemma, features = [*word.split("/"), "_", "_"][:6]
            lines.append(f"{index}\t{form}\t{lemma}\t{tag}\t_\t{features}\t{head}\t{relation}\t_\t_")
        blocks.append("\n".join(lines) + "\n\n")
    return "".join(blocks)


def saved(folder, text, name="bank.conllu"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def page_texts(path):
    document = pypdfium2.PdfDocument(path)
    try:
        return [page.get_textpage().get_text_range().replace("\r\n", "\n") for page in document]
    finally:
        document.close()


@cache
def has_latex():
    return (
        shutil.which("kpsewhich")
        and not subprocess.run(
            ["kpsewhich", "tikz-dependency.sty", "standalone.cls", "lmodern.sty"], capture_output=True
        ).returncode
    )


def random_heads(rng, count):
    order = rng.sample(range(1, count + 1), count)
    heads = {order[0]: 0}
    hub = rng.random() < 0.15
    for index, node in enumerate(order[1:], 1):
        nearest = min(order[:index], key=lambda other: abs(other - node))
        heads[node] = order[0] if hub else nearest if rng.random() < 0.6 else rng.choice(order[:index])
    return [heads[node] for node in range(1, count + 1)]


@st.composite
def graphs(draw, most=28):
    """Trees, and graphs with cycles, several roots, unattached words, empty nodes and further edges."""
    rng = draw(st.randoms(use_true_random=True))
    count, empties = rng.randint(1, most), rng.choice([0, 0, 1, 3])
    total = count + empties
    heads = random_heads(rng, total)
    for _ in range(rng.choice([0, 0, 1, 4])):
        heads[rng.randrange(total)] = rng.choice([None, 0, rng.randint(1, total)])
    forms = rng.choice([FORMS[:5], FORMS[:5], FORMS, ["شجرة", "في", "PDF", "الغابة"]])
    nodes = [
        Word(rng.choice(forms), "lemma", rng.choice(["X", "PROPN"]), head=head, relation=rng.choice(LABELS))
        for head in heads
    ]
    places = sorted(rng.randint(0, count) for _ in range(empties))
    first = rng.randint(1, count)
    further = {
        Edge(rng.randint(0, total), rng.randint(1, total), rng.choice(LABELS) + "2")
        for _ in range(rng.choice([0, 0, 2, 8]))
    }
    return Sentence(
        tuple(nodes[:count]),
        tuple(node._replace(after=after) for node, after in zip(nodes[count:], places, strict=True)),
        (MultiwordToken(first, first + 1, "fused-together"),) if first < count and rng.random() < 0.3 else (),
        secondary=tuple(sorted(further)),
    )


@st.composite
def fans(draw):
    """One head with dozens of dependents on either side, of which a few have moved to other heads."""
    rng = draw(st.randoms(use_true_random=True))
    count = rng.randint(20, 60)
    hub = rng.choice([1, count, rng.randint(1, count)])
    heads = [0 if node == hub else hub for node in range(1, count + 1)]
    for node in rng.sample([k for k in range(1, count + 1) if k != hub], rng.choice([0, 1, 3])):
        heads[node - 1] = rng.choice([k for k in range(1, count + 1) if heads[k - 1] == hub and k != node])
    return Sentence(
        tuple(
            Word(rng.choice(FORMS[:3]), tag="X", head=head, relation=rng.choice(LABELS[:4])) for head in heads
        )
    )


@st.composite
def phrase_trees(draw):
    """Phrases that may have gaps, one child or no parent, with words left outside and secondary edges."""
    rng = draw(st.randoms(use_true_random=True))
    count = rng.randint(1, 30)
    words = tuple(Word(rng.choice(FORMS[:6]), tag="NN") for _ in range(count))
    open_nodes = [node for node in range(1, count + 1) if node == 1 or rng.random() < 0.9]
    phrases, gappy = [], rng.choice([0, 0.3])
    while not phrases or (len(open_nodes) > 1 and rng.random() < 0.97):
        start = rng.randrange(len(open_nodes))
        children = open_nodes[start : start + rng.randint(1, 4)]
        children = sorted({*children, rng.choice(open_nodes)} if rng.random() < gappy else children)
        labelled = tuple((child, rng.choice(["HD", "NK", "--", *LABELS])) for child in children)
        phrases.append(Phrase(rng.choice(["S", "NP", "WHADVP-TMP"]), labelled))
        open_nodes[start] = count + len(phrases)
        open_nodes = [node for node in open_nodes if node not in children]
    total = count + len(phrases)
    further = {
        Edge(rng.randint(count + 1, total), rng.randint(1, total), f"SB{k}") for k in range(rng.randrange(4))
    }
    return Sentence(words, phrases=tuple(phrases), secondary=tuple(sorted(further)))
