"""What matching needs to know of a language. The base class knows only what a lemmatiser tells."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from atlas.derive.word_order.graph import CONJUNCT, Graph
from atlas.derive.word_order.slots import AFTER, ANYWHERE, BEFORE, MOSTLY_AFTER, MOSTLY_BEFORE, Need, Slot

EMPTY = frozenset({"pro", "null", "null-be", "coord"})
_SIDES = {
    "det_form": BEFORE,
    "precoord_form": BEFORE,
    "subord_form": BEFORE,
    "comp_form": BEFORE,
    "inf_form": BEFORE,
    "pcase": MOSTLY_BEFORE,  # a preposition may be stranded
    "prt_form": MOSTLY_AFTER,
    "circ_form": AFTER,
}
_NO_WORD = ("", "null", "+", "-")
_PLAIN = str.maketrans("’‘`´“”„–—‑", "''''\"\"\"---")


def fold(text: str) -> str:
    """The text without the differences that never tell two words apart."""
    return unicodedata.normalize("NFC", text).casefold().translate(_PLAIN)


def table(rows: str) -> dict[str, set[str]]:
    """The lemmas of each form, from rows like `lemma: form form`, parted by semicolons."""
    lemmas: dict[str, set[str]] = {}
    for row in fold(rows).split(";"):
        lemma, _, forms = row.partition(":")
        for form in forms.split():
            lemmas.setdefault(form, set()).add(lemma.strip())
    return lemmas


class Language:
    decimal_mark = "."
    number_endings: frozenset[str] = frozenset()

    def __init__(self, code: str) -> None:
        self.code = code
        self.lemmas = lru_cache(maxsize=100_000)(self._lemmas)

    def lemmatise(self, word: str) -> str:
        if not self.code or len(word) > 60:
            return fold(word)
        from simplemma import lemmatize

        return fold(lemmatize(word, self.code))

    def split(self, word: str) -> list[tuple[int, str]]:
        """The words in a run of letters: the length of each, and its full form if that is another."""
        return [(len(word), "")]

    def hidden_split(self, word: str) -> int:
        """Where the word divides if it is a contraction that lacks its apostrophe, or 0."""
        return 0

    def guesses(self, form: str) -> Iterator[str]:
        """Lemmas that a folded form may have, beside the lemmatiser's one."""
        return iter(())

    def parts(self, word: str, lemma: str) -> Iterator[tuple[int, int]]:
        """Where a lemma stands inside a longer word."""
        return (match.span() for match in re.finditer(re.escape(lemma), word, re.IGNORECASE))

    def slots(self, graph: Graph, forms: frozenset[str]) -> list[Slot]:
        """The slots of a graph whose text has the given forms and lemmas."""
        slots: list[Slot] = []
        for number in graph.depth:
            slots.extend(self.own_slots(graph, number, forms))
            slots.extend(self._attribute_slots(graph, number))
            slots.extend(self.implied_slots(graph, number))
        return slots

    def own_slots(self, graph: Graph, number: int, forms: frozenset[str]) -> Iterator[Slot]:
        """The slot for a node's own word, unless it is an empty node."""
        node = graph.nodes[number]
        written = node.get("coord_form" if node.lemma == "coord" else "pron_form")
        if node.lemma not in EMPTY:
            yield Slot(number, (node.lemma,), Need.NODE)
        elif written not in _NO_WORD:
            yield Slot(number, (written,), Need.NODE)
        elif node.lemma in forms and node.get("pron_type") != "null":
            # These symbols are real words too, and an empty node seldom governs anything.
            real = graph.governs(number, "obj", "det") or "det_form" in node.values
            yield Slot(number, (node.lemma,), Need.EXPECTED if real else Need.SPARE)

    def implied_slots(self, graph: Graph, number: int) -> Iterator[Slot]:
        """Words that the bank spells nowhere, such as auxiliaries."""
        return iter(())

    def disagreement(self, graph: Graph, number: int, form: str) -> str:
        """The name of an attribute that the node's word contradicts, or ""."""
        return ""

    def _attribute_slots(self, graph: Graph, number: int) -> Iterator[Slot]:
        node = graph.nodes[number]
        for name, value in dict.fromkeys((name, value) for name, value, _ in node.attributes):
            if value in _NO_WORD or not (name.endswith("_form") or name == "pcase") or name == "verb_form":
                continue
            if name == "coord_form" and node.lemma == "coord":
                more = sum(link.label in CONJUNCT for link in graph.below[number]) - 2
                if value[0].isalpha():
                    yield from [Slot(number, (value,), Need.SPARE, name)] * min(more, 20)
            elif name != "pron_form" or not (node.lemma in EMPTY or fold(node.lemma) == fold(value)):
                yield self.attribute_slot(graph, number, name, value)

    def attribute_slot(self, graph: Graph, number: int, name: str, value: str) -> Slot:
        return Slot(number, (value,), Need.ATTRIBUTE, name, _SIDES.get(name, ANYWHERE))

    def _lemmas(self, word: str) -> frozenset[str]:
        """Every lemma that a written word may have, folded. Too many do less harm than too few."""
        form = fold(word)
        found = {form, *self.guesses(form)}
        if word[0].isdigit():
            found.add(self._number(form))
        elif word[0].isalpha() and "'" not in form:
            found.update(map(self.lemmatise, {word, word.lower()}))
        return frozenset(found)

    def _number(self, written: str) -> str:
        whole, _, fraction = written.partition(self.decimal_mark)
        whole, fraction = re.sub(r"\D", "", whole).lstrip("0") or "0", fraction.rstrip("0")
        return f"{whole}.{fraction}" if fraction else whole
